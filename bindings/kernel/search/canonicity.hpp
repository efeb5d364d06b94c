// Whether one graph is a lex-leader, at any order up to 64, among the renamings that keep each
// part.
#pragma once

#include "../common/effort.hpp"
#include "adjacency.hpp"

namespace isobreak {

bool is_leader(const Adjacency& graph, int order, const PartMasks& parts, Effort& effort);

// A clause over positions counted from 1, which `graph` violates and every
// lex-leader satisfies: the shortest of the first few found. Empty for a lex-leader.
//
// It says that a permutation does not give a graph that is at most this one before
// some position, and smaller there. A pattern would need xor variables, which
// slow a solver down by more than they prune.
using Clause = std::vector<int>;
Clause witness_clause(const Adjacency& graph, int order, const PartMasks& parts, Effort& effort);

}  // namespace isobreak
