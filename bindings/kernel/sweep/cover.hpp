// A greedy set cover that never lists all candidates: it takes an uncovered
// graph at random, and chooses among the patterns that cover it.
#pragma once

#include "../patterns/layer.hpp"
#include "graph_set.hpp"

namespace isobreak::sweep {

using namespace patterns;

// Keeps the patterns of each round, so that a killed run need not choose them again.
struct Journal {
    std::function<std::optional<std::vector<Pattern>>(int round)> recall;
    std::function<void(int round, const std::vector<Pattern>&)> record;
};

// Appends patterns to `chosen` until `uncovered` is empty. Each of its graphs
// must have a witness among the symmetries.
void cover(const Symmetries& symmetries, int order, GraphSet uncovered,
           std::vector<Pattern>& chosen, const Journal& journal, Workers& workers);

}  // namespace isobreak::sweep
