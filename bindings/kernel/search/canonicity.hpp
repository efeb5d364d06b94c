// Whether one graph is a lex-leader, at any order up to 64.
#pragma once

#include "../pattern.hpp"
#include "adjacency.hpp"
#include "effort.hpp"

namespace isobreak {

bool is_leader(const Adjacency& graph, int order, Effort& effort);

// Nothing for a lex-leader. Otherwise a pattern that covers the graph: the most
// general of the first few found.
std::optional<Pattern> general_witness(const Adjacency& graph, int order, Effort& effort);

}  // namespace isobreak
