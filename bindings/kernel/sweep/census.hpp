// Exact answers about any set of patterns, by visiting the graphs that it leaves.
//
// A pattern applies from the first order that holds all of its conditions. So
// the graphs that survive at one order are children of those that survive at the
// order before, and can be visited depth first, a block at a time.
#pragma once

#include <optional>

#include "../common/workers.hpp"
#include "../patterns/layer.hpp"
#include "block.hpp"

namespace isobreak::sweep {

using namespace patterns;

// Each takes patterns whose conditions lie within `order`, from 2 to kMaxOrder.
// A lex-leader is one under the permutations that keep the parts.

std::uint64_t count_left(int order, const std::vector<Cells>& patterns, Workers& workers);

// A graph that is not a lex-leader, and that no pattern covers.
std::optional<Graph> find_uncovered_copy(int order, const std::vector<Cells>& patterns,
                                         const Parts& parts, Workers& workers);

// A lex-leader that some pattern covers.
std::optional<Graph> find_covered_leader(int order, const std::vector<Cells>& patterns,
                                         const Parts& parts, Workers& workers);

}  // namespace isobreak::sweep
