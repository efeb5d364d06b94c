// The two questions that the sweep asks about canonicity.
#pragma once

#include "block.hpp"
#include "layer.hpp"

namespace isobreak {

// Takes out of the block the children of one parent that no permutation of the
// layer makes smaller, and appends them to `survivors`.
void split_off_survivors(Layer layer, int order, Block& block, std::size_t slot, std::vector<Graph>& survivors);

// Patterns of the layer that cover `graph`, those with the most variables
// first. Empty only if there is none; those that differ by twins may be left out.
std::vector<Pattern> covering_patterns(Layer layer, int order, Graph graph);

}  // namespace isobreak
