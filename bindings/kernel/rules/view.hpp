// One color of the partial graph, as a rule sees it. A pair is present if it has that color.
//
// A digraph or a matrix is `directed`: (i, j) is the arc from i to j, or row i and column j. With
// `inward`, a vertex stands for the second place of its pairs instead of the first. The vertices
// may have other names than in the formula, but the rows of a matrix are still the first ones.
#pragma once

#include "../structure/partial.hpp"
#include "reasons.hpp"

namespace isobreak::rules {

class View {
public:
    View(structure::Partial& partial, int color, Reasons& reasons)
        : ordering(partial.ordering),
          trail(partial.trail),
          reasons(reasons),
          color(color),
          order(ordering.order),
          directed(ordering.shape.kind != Kind::graph),
          all(first_vertices(order)),
          sure(partial.layer(color)),
          into_(ordering.shape.kind == Kind::digraph ? partial.layer(1) : sure),
          partial_(partial) {}

    const Adjacency& seen(bool inward, bool present) const {
        return (inward ? into_ : sure)[present];
    }
    // The vertices whose pair with this one has the value, or may get it.
    Word may_be(bool present, int v, bool inward = false) const {
        return ordering.partners[v] & ~seen(inward, !present)[v];
    }
    Word open(int v, bool inward = false) const {
        return may_be(true, v, inward) & ~seen(inward, true)[v];
    }
    // The graph with every edge that may come.
    Adjacency largest(bool inward = false) const {
        Adjacency graph;
        for (int v = 0; v < order; ++v) graph[v] = may_be(true, v, inward);
        return graph;
    }

    // The reason rests on the pairs of the vertex with the others having this value.
    void blame(Clause& reason, int vertex, Word others, bool present, bool inward = false) const {
        for_each_bit(others, [&](int other) {
            reason.push_back(inward ? ordering.literal(other, vertex, color, !present)
                                    : ordering.literal(vertex, other, color, !present));
        });
    }
    void blame_within(Clause& reason, Word vertices, bool present) const {
        for_each_bit(vertices,
                     [&](int v) { blame(reason, v, vertices & first_vertices(v), present); });
    }

    // Sets the pair, or returns false if it has the other value. `explain` blames what forces it.
    template <class Explain>
    bool force(int i, int j, bool present, Explain explain) const {
        if (sure[present][i] >> j & 1) return true;
        const bool possible = reasons.force(ordering.literal(i, j, color, present), explain);
        partial_.catch_up();
        return possible;
    }

    const structure::Ordering& ordering;
    const sat::Trail& trail;
    Reasons& reasons;
    const int color, order;
    const bool directed;
    const Word all;
    const structure::Partial::Layer& sure;  // the pairs known to be absent, and those present

private:
    const structure::Partial::Layer& into_;
    structure::Partial& partial_;
};

}  // namespace isobreak::rules
