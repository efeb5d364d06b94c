// The two questions that the sweep asks about canonicity.
#pragma once

#include "block.hpp"
#include "layer.hpp"
#include "workers.hpp"

namespace isobreak {

// Takes out of the block, and returns, the graphs that none of the symmetries makes smaller.
std::vector<Graph> split_off_survivors(const Symmetries& symmetries, int order, Block& block,
                                       Workers& workers);

// The patterns of the symmetries that cover `graph`, those with the most variables first.
std::vector<Pattern> covering_patterns(const Symmetries& symmetries, int order, Graph graph);

}  // namespace isobreak
