// The two questions that the sweep asks about canonicity.
#pragma once

#include "block.hpp"
#include "layer.hpp"
#include "workers.hpp"

namespace isobreak {

// Takes out of the block, and returns, the graphs that no permutation of the layer makes smaller.
std::vector<Graph> split_off_survivors(Layer layer, int order, Block& block, Workers& workers);

// The patterns of the layer that cover `graph`, those with the most variables first.
std::vector<Pattern> covering_patterns(Layer layer, int order, Graph graph);

}  // namespace isobreak
