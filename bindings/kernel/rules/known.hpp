// A partial graph as a rule sees it, with the vertices named as in the formula.
#pragma once

#include "../search/layout.hpp"

namespace isobreak {

// A reason is a clause that every solution satisfies. A literal may stand in it twice.
using Clause = std::vector<Literal>;

inline Literal literal_for(int i, int j, bool present) { return 2 * position(i, j) + !present; }

// The reason rests on the pairs of the vertex with the others having this value.
inline void blame(Clause& reason, int vertex, Word others, bool present) {
    for_each_bit(others,
                 [&](int other) { reason.push_back(literal_for(vertex, other, !present)); });
}
inline void blame_within(Clause& reason, Word vertices, bool present) {
    for_each_bit(vertices, [&](int v) { blame(reason, v, vertices & first_vertices(v), present); });
}

class Known {
public:
    struct Forced {
        Literal literal;
        unsigned reason;  // its place in `reasons`, after its size
    };

    explicit Known(int order = 0) : order(order), all(first_vertices(order)) {
        for (int j = 1; j < order; ++j)
            for (int i = 0; i < j; ++i) pairs_.emplace_back(i, j);
    }

    bool is_pair(Literal literal) const { return literal / 2 < pairs_.size(); }
    std::pair<int, int> pair_of(Literal literal) const { return pairs_[literal / 2]; }
    bool holds(Literal literal) const {
        const auto [i, j] = pair_of(literal);
        return sure[~literal & 1][i] >> j & 1;
    }
    // The vertices whose pair with this one has the value, or may get it.
    Word may_be(bool present, int v) const { return all & ~sure[!present][v] & ~bit(v); }
    Word open(int v) const { return may_be(true, v) & ~sure[1][v]; }
    // The graph with every edge that may come.
    Adjacency largest() const {
        Adjacency graph;
        for (int v = 0; v < order; ++v) graph[v] = may_be(true, v);
        return graph;
    }

    // Sets a pair, or opens it again.
    void toggle(Literal literal) {
        const auto [i, j] = pair_of(literal);
        const bool present = ~literal & 1;
        sure[present][i] ^= bit(j), sure[present][j] ^= bit(i);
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
    bool force_all(int vertex, Word others, bool present, Explain explain) {
        for (others &= ~sure[present][vertex]; others; others &= others - 1)
            if (!force(vertex, lowest_bit(others), present, explain)) return false;
        return true;
    }

    int order;
    Word all;
    Adjacency sure[2] = {};  // the pairs known to be absent, and those known to be edges
    int counts[2] = {};

    bool explaining = false;
    std::vector<Forced> forced;
    std::vector<Literal> reasons;
    unsigned conflict = 0;  // the reason, after `force` has failed

private:
    std::vector<std::pair<std::uint8_t, std::uint8_t>> pairs_;
};

}  // namespace isobreak
