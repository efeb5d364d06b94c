// The lex-leader of any graph, digraph or matrix on up to 64 vertices.
#pragma once

#include "../common/adjacency.hpp"
#include "../common/effort.hpp"

namespace isobreak::canon {

// Keeps each part, and gives the smallest edge list.
Permutation leader_permutation(const Adjacency& graph, const Shape& shape, const PartMasks& parts,
                               Effort& effort);
Permutation row_leader_permutation(const Adjacency& graph, int order, const PartMasks& parts,
                                   Effort& effort);

}  // namespace isobreak::canon
