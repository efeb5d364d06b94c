// Breadth-first search. A shell is the vertices at one distance from the root.
#pragma once

#include "../common/adjacency.hpp"

namespace isobreak::structure {

// Calls `visit` with each shell after the first, the one before it, and all earlier vertices.
// Returns the vertices within `radius` of the root.
template <class Visit>
Word explore(const Adjacency& graph, int root, int radius, Visit visit) {
    Word reached = bit(root);
    for (Word shell = reached; shell && radius-- > 0;) {
        Word next = 0;
        for_each_bit(shell, [&](int v) { next |= graph[v] & ~reached; });
        visit(next, shell, reached);
        shell = next;
        reached |= next;
    }
    return reached;
}

inline Word ball(const Adjacency& graph, int root, int radius) {
    return explore(graph, root, radius, [](Word, Word, Word) {});
}

}  // namespace isobreak::structure
