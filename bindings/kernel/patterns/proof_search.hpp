// Finds the permutation and position behind a pattern that comes without them.
#pragma once

#include "layer.hpp"
#include "pattern.hpp"

namespace isobreak {

// A derived pattern that equals `cells`, from the smallest layer that has one.
// Failing that, one that dominates `cells`. The search is bounded, so finding
// nothing proves nothing. The permutation keeps the parts. With `any`, the
// first that dominates will do.
std::optional<Pattern> find_proof(const Shape& shape, const Cells& cells, const Parts& parts,
                                  bool any);

}  // namespace isobreak
