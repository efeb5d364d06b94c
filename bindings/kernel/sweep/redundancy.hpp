// Finds which patterns are needed to cover what a set of them covers among the
// children of given parents.
#pragma once

#include "scan.hpp"

namespace isobreak::sweep {

// Drops the others. Returns for each that is kept a graph that no other kept pattern covers.
std::vector<Graph> keep_needed(int order, const std::vector<Graph>& parents,
                               std::vector<Pattern>& patterns, const Scanner& scanner);

}  // namespace isobreak::sweep
