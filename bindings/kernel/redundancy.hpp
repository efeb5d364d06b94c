// Finds which patterns are needed to cover what a set of them covers among the
// children of given parents.
#pragma once

#include <optional>

#include "block.hpp"
#include "workers.hpp"

namespace isobreak {

// For each pattern, nothing if it is dropped. For each that is kept, a graph
// that no other kept pattern covers.
std::vector<std::optional<Graph>> find_needed(int order, const std::vector<Graph>& parents,
                                              const std::vector<Matcher>& matchers,
                                              Workers& workers);

}  // namespace isobreak
