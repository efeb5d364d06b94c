// The two questions that the sweep asks about canonicity.
#pragma once

#include "../common/workers.hpp"
#include "../patterns/layer.hpp"
#include "block.hpp"

namespace isobreak::sweep {

using namespace patterns;

// Keeps in the block the graphs that none of the symmetries makes smaller.
void keep_survivors(const Symmetries& symmetries, int order, Block& block, Workers& workers);

// The patterns of the symmetries that cover `graph`, those with the most variables first.
std::vector<Pattern> covering_patterns(const Symmetries& symmetries, int order, Graph graph);

}  // namespace isobreak::sweep
