// A partial graph as a rule sees it, with the vertices named as in the formula.
#pragma once

#include "../search/layout.hpp"

namespace isobreak {

// A reason is a clause that every solution satisfies. A literal may stand in it twice.
using Clause = std::vector<Literal>;

// A digraph or a matrix is `directed`: (i, j) is the arc from i to j, or row i and column j. With
// `inward`, a vertex stands for the second place of its pairs instead of the first.
class Known {
public:
    struct Forced {
        Literal literal;
        unsigned reason;  // its place in `reasons`, after its size
    };

    explicit Known(const Shape& shape = Shape(0))
        : shape(shape),
          order(shape.order),
          directed(shape.kind != Kind::graph),
          all(first_vertices(order)) {
        for (Shape::Cell cell = shape.first(); int(pairs_.size()) < shape.size();
             cell = shape.after(cell)) {
            const auto [i, j] = cell;
            pairs_.emplace_back(i, j);
            partners_[0][i] |= bit(j), partners_[directed][j] |= bit(i);
        }
    }

    Literal literal_for(int i, int j, bool present) const {
        return 2 * shape.position(i, j) + !present;
    }
    // The reason rests on the pairs of the vertex with the others having this value.
    void blame(Clause& reason, int vertex, Word others, bool present, bool inward = false) const {
        for_each_bit(others, [&](int other) {
            reason.push_back(inward ? literal_for(other, vertex, !present)
                                    : literal_for(vertex, other, !present));
        });
    }
    void blame_within(Clause& reason, Word vertices, bool present) const {
        for_each_bit(vertices,
                     [&](int v) { blame(reason, v, vertices & first_vertices(v), present); });
    }
    void blame_all(Clause& reason, bool present) const {
        for (int v = 0; v < order; ++v)
            blame(reason, v, sure[present][v] & (directed ? all : first_vertices(v)), present);
    }

    bool is_pair(Literal literal) const { return literal / 2 < pairs_.size(); }
    std::pair<int, int> pair_of(Literal literal) const { return pairs_[literal / 2]; }
    bool holds(Literal literal) const {
        const auto [i, j] = pair_of(literal);
        return sure[~literal & 1][i] >> j & 1;
    }
    // The vertices whose pair with this one has the value, or may get it.
    Word may_be(bool present, int v, bool inward = false) const {
        return partners_[inward][v] & ~seen(inward, !present)[v];
    }
    Word open(int v, bool inward = false) const {
        return may_be(true, v, inward) & ~seen(inward, true)[v];
    }
    const Adjacency& seen(bool inward, bool present) const {
        return (inward ? into_ : sure)[present];
    }
    // The graph with every edge that may come.
    Adjacency largest(bool inward = false) const {
        Adjacency graph;
        for (int v = 0; v < order; ++v) graph[v] = may_be(true, v, inward);
        return graph;
    }

    // Sets a pair, or opens it again.
    void toggle(Literal literal) {
        const auto [i, j] = pair_of(literal);
        const bool present = ~literal & 1;
        sure[present][i] ^= bit(j), (directed ? into_ : sure)[present][j] ^= bit(i);
        counts[present] += sure[present][i] >> j & 1 ? 1 : -1;
    }

    // Sets the pair and notes that, or returns false if it has the other value. `explain` adds to
    // a clause what that rests on.
    template <class Explain>
    bool force(int i, int j, bool present, Explain explain) {
        if (sure[present][i] >> j & 1) return true;
        const Forced made = {literal_for(i, j, present), unsigned(reasons.size() + 1)};
        if (explaining) {
            reasons.insert(reasons.end(), {0, made.literal});
            explain(reasons);
            reasons[made.reason - 1] = static_cast<unsigned>(reasons.size() - made.reason);
        }
        if (sure[!present][i] >> j & 1) return conflict = made.reason, false;
        toggle(made.literal), forced.push_back(made);
        return true;
    }
    template <class Explain>
    bool force_all(int vertex, Word others, bool present, Explain explain, bool inward = false) {
        for (others &= ~seen(inward, present)[vertex]; others; others &= others - 1) {
            const int other = lowest_bit(others);
            if (!force(inward ? other : vertex, inward ? vertex : other, present, explain))
                return false;
        }
        return true;
    }

    Shape shape;
    int order;
    bool directed;
    Word all;
    Adjacency sure[2] = {};  // the pairs known to be absent, and those known to be edges
    int counts[2] = {};

    bool explaining = false;
    std::vector<Forced> forced;
    std::vector<Literal> reasons;
    unsigned conflict = 0;  // the reason, after `force` has failed

private:
    Adjacency into_[2] = {}, partners_[2] = {};  // the second: by `inward`
    std::vector<std::pair<std::uint8_t, std::uint8_t>> pairs_;
};

}  // namespace isobreak
