// Finds the permutation and position behind a pattern that comes without them.
#pragma once

#include "../common/effort.hpp"
#include "layer.hpp"
#include "pattern.hpp"

namespace isobreak::patterns {

// A derived pattern that equals `cells`, from the smallest layer that has one.
// Failing that, one that dominates `cells`. The search is bounded, so finding
// nothing proves nothing. The permutation keeps the parts. With `any`, the
// first that dominates will do.
std::optional<Pattern> find_proof(const Shape& shape, const Cells& cells, const Parts& parts,
                                  bool any);

// The patterns of the layer that cover a graph, and that no other of the layer dominates.
std::vector<Pattern> best_covering(const Shape& shape, const Parts& parts, Layer layer, Word bits,
                                   Effort& effort);

}  // namespace isobreak::patterns
