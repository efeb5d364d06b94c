#include "layout.hpp"

#include <numeric>
#include <stdexcept>

namespace isobreak {

PartMasks parts_from(const std::vector<int>& labels) {
    if (labels.size() > kMaxSearchOrder)
        throw std::invalid_argument("the order is beyond the kernel");
    PartMasks parts = {};
    for (std::size_t i = 0; i < labels.size(); ++i)
        for (std::size_t j = 0; j < labels.size(); ++j)
            parts[i] |= Word{labels[i] == labels[j]} << j;
    return parts;
}

Layout::Layout(const std::vector<int>& labels, int layers, bool by_rows, bool complement)
    : order(static_cast<int>(labels.size())),
      layers(layers),
      by_rows(by_rows),
      complement(complement),
      vertex(order) {
    if (layers < 1 || layers > 32 || (!by_rows && layers > 1))
        throw std::invalid_argument("no such layout");
    std::vector<int> sorted = labels;
    std::iota(vertex.begin(), vertex.end(), 0);
    if (by_rows) {
        std::stable_sort(vertex.begin(), vertex.end(),
                         [&](int a, int b) { return labels[a] < labels[b]; });
        std::sort(sorted.begin(), sorted.end());
    }
    parts = parts_from(sorted);
    index_.resize(layers * order * order);
    bit_of_variable.resize(layers * edge_count(order));
    const auto add = [&](int i, int j, int layer, bool starts_stage) {
        const int variable = position(vertex[i], vertex[j]) * layers + layer;
        index_[(layer * order + i) * order + j] = index_[(layer * order + j) * order + i] =
            bit_of_variable[variable] = size();
        bits.push_back({i, j, layer, Literal(2 * variable + !complement), starts_stage, {}});
    };
    for (int line = 0; line < order; ++line)
        for (int layer = 0; layer < layers; ++layer)
            if (by_rows)
                for (int j = line + 1; j < order; ++j) add(line, j, layer, j == line + 1);
            else
                for (int i = 0; i < line; ++i) add(i, line, layer, i == 0);

    std::vector<int> last_link(order, -1);
    for (int at = 0; at < size(); ++at)
        for (const int place : {0, 1}) {
            Bit& own = bits[at];
            const int moved = place ? own.i : own.j, other = place ? own.j : own.i;
            const Word earlier = parts[moved] & first_vertices(moved);
            if (!earlier || highest_bit(earlier) == other) continue;
            own.links[place] = {index(highest_bit(earlier), other, own.layer), last_link[moved]};
            last_link[moved] = 2 * at + place;
        }
}

Clauses Layout::sorting_clauses(int variables) const {
    Clauses clauses;
    std::vector<int> tied(2 * size());  // a helper that is true if all agrees up to this link
    const auto add = [&](int if_true, int a, int b) {
        if (if_true) clauses.literals.push_back(-if_true);
        clauses.add(std::vector{a, b});
    };
    std::vector<std::pair<int, int>> links;  // the vertex that moves, and the link
    for (int at = 0; at < 2 * size(); ++at)
        if (const Bit& own = bits[at / 2]; own.links[at % 2].partner >= 0)
            links.emplace_back(at % 2 ? own.i : own.j, at);
    std::sort(links.begin(), links.end());
    for (const auto& [moved, at] : links) {
        const Link& link = bits[at / 2].links[at % 2];
        const int before = link.previous < 0 ? 0 : tied[link.previous];
        const int first_is_zero = dimacs_of(bits[link.partner].zero),
                  is_one = -dimacs_of(bits[at / 2].zero);
        tied[at] = ++variables;
        add(before, first_is_zero, is_one);
        add(before, first_is_zero, tied[at]);
        add(before, is_one, tied[at]);
    }
    return clauses;
}

}  // namespace isobreak
