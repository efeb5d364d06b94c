// The two questions that the sweep asks about canonicity.
#pragma once

#include "block.hpp"
#include "layer.hpp"

namespace isobreak {

// Takes out of the block the children of one parent that no permutation of the
// layer makes smaller, and appends them to `survivors`.
void split_off_survivors(Layer layer, int order, Block& block, std::size_t slot,
                         std::vector<Graph>& survivors);

// The patterns of the layer that cover `graph`, those with the most variables first.
std::vector<Pattern> covering_patterns(Layer layer, int order, Graph graph);

}  // namespace isobreak
