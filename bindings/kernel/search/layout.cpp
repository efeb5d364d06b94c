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

Layout::Layout(const Shape& shape, const std::vector<int>& labels, int colors, bool by_rows,
               bool complement)
    : shape(shape),
      order(shape.order),
      colors(colors),
      layers(shape.kind == Kind::digraph ? 2 : colors),
      by_rows(by_rows),
      complement(complement),
      vertex(order) {
    const bool plain = shape.kind == Kind::graph, directed = shape.kind == Kind::digraph;
    if (colors < 1 || colors > (plain && by_rows ? 32 : 1) || (!plain && !by_rows) ||
        shape.kind == Kind::tournament || int(labels.size()) != order)
        throw std::invalid_argument("no such layout");
    for (int row = 0; row < shape.rows; ++row)
        if (labels[row] >= *std::min_element(labels.begin() + shape.rows, labels.end()))
            throw std::invalid_argument("the parts of the rows must come first");
    std::vector<int> sorted = labels;
    std::iota(vertex.begin(), vertex.end(), 0);
    if (by_rows) {
        std::stable_sort(vertex.begin(), vertex.end(),
                         [&](int a, int b) { return labels[a] < labels[b]; });
        std::sort(sorted.begin(), sorted.end());
    }
    parts = parts_from(sorted);
    index_.resize(layers * order * order);
    bit_of_variable.resize(colors * shape.size());
    const auto add = [&](int i, int j, int layer, bool starts_stage) {
        const int mirror = directed ? 1 - layer : layer;
        const int variable = directed && layer
                                 ? shape.position(vertex[j], vertex[i])
                                 : shape.position(vertex[i], vertex[j]) * colors + layer;
        follows_cells &= variable == size();
        index_[(layer * order + i) * order + j] = index_[(mirror * order + j) * order + i] =
            bit_of_variable[variable] = size();
        const Literal zero = 2 * variable + !complement;
        bits.push_back({i, j, layer, mirror, zero, starts_stage, {}});
    };
    for (int line = 0; line < (shape.rows ? shape.rows : order); ++line)
        for (int layer = 0; layer < layers; ++layer)
            if (const int first = std::max(line + 1, shape.rows); by_rows)
                for (int j = first; j < order; ++j) add(line, j, layer, j == first);
            else
                for (int i = 0; i < line; ++i) add(i, line, layer, i == 0);

    std::vector<int> last_link(order, -1);
    for (int at = 0; at < size(); ++at)
        for (const int place : {0, 1}) {
            Bit& own = bits[at];
            const int moved = place ? own.i : own.j;
            const Word earlier = parts[moved] & first_vertices(moved);
            if (!earlier) continue;
            const int neighbour = highest_bit(earlier);
            const auto swapped = [&](int v) {
                return v == moved ? neighbour : v == neighbour ? moved : v;
            };
            const int partner = index(swapped(own.i), swapped(own.j), own.layer);
            if (partner >= at) continue;
            own.links[place] = {partner, last_link[moved]};
            last_link[moved] = 2 * at + place;
        }
}

// Two rows of a matrix, or two columns, have no cell. That counts as a 0.
Partial::Partial(const Layout& layout) : one(layout.layers), zero(layout.layers) {
    const Word rows = first_vertices(layout.shape.rows), all = first_vertices(layout.order);
    for (int v = 0; rows && v < layout.order; ++v)
        zero[0][v] = (rows >> v & 1 ? rows : all ^ rows) ^ bit(v);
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
