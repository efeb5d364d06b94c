#include "ordering.hpp"

#include <numeric>

namespace isobreak::structure {

Ordering::Ordering(const Shape& shape, const std::vector<int>& labels, int colors, bool by_rows,
                   bool complement)
    : shape(shape),
      order(shape.order),
      colors(colors),
      layers(shape.kind == Kind::digraph ? 2 : colors),
      by_rows(by_rows),
      complement(complement),
      vertex(order) {
    const bool plain = shape.kind == Kind::graph;
    if (colors < 1 || colors > (plain && by_rows ? 32 : 1) || (!plain && !by_rows) ||
        shape.kind == Kind::tournament || int(labels.size()) != order)
        throw std::invalid_argument("no such ordering");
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
    variables_.resize(layers * order * order);
    entries.resize(colors * shape.size());
    bit_of_variable.resize(entries.size());
    for (int line = 0; line < (shape.rows ? shape.rows : order); ++line)
        for (int layer = 0; layer < layers; ++layer)
            if (const int first = std::max(line + 1, shape.rows); by_rows)
                for (int j = first; j < order; ++j) add_bit(line, j, layer, j == first);
            else
                for (int i = 0; i < line; ++i) add_bit(i, line, layer, i == 0);
    link_bits();
}

void Ordering::add_bit(int i, int j, int layer, bool starts_stage) {
    using Byte = std::uint8_t;
    const bool directed = shape.kind == Kind::digraph;
    const int color = directed ? 0 : layer, mirror = directed ? 1 : layer;
    const auto [from, to] = layer == color ? std::pair(i, j) : std::pair(j, i);
    const int variable = shape.position(vertex[from], vertex[to]) * colors + color;
    variables_[(color * order + from) * order + to] = variable;
    variables_[(mirror * order + to) * order + from] = variable;
    entries[variable] = {Byte(from), Byte(to), Byte(color), Byte(mirror)};
    partners[i] |= bit(j);
    partners[j] |= bit(i);
    follows_variables &= variable == size();
    bit_of_variable[variable] = size();
    bits.push_back({i, j, layer, literal(i, j, layer, complement), starts_stage, {}});
}

void Ordering::link_bits() {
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
            const Literal image = literal(swapped(own.i), swapped(own.j), own.layer, true);
            if (const int partner = bit_of_variable[image / 2]; partner < at)
                own.links[place] = {partner, std::exchange(last_link[moved], 2 * at + place)};
        }
}

Clauses Ordering::sorting_clauses(int variables) const {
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

}  // namespace isobreak::structure
