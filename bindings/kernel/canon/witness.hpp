// A witness is a renaming, within the parts, that makes a graph smaller. A leader has none.
// Each test is exact for a whole graph, and may give up on a partial one.
#pragma once

#include "../common/effort.hpp"
#include "../structure/partial.hpp"
#include "../tuning.hpp"
#include "cell.hpp"

namespace isobreak::canon {

using structure::Partial;

// How a branch of a test ends.
enum Outcome { kNothing, kSmaller, kAutomorphism };

// The first `known` bits are set. `skips_repeats` takes equal rows of a matrix as one.
bool find_row_witness(const Partial& graph, int known, bool skips_repeats, Images& images,
                      Effort& effort);
bool find_column_witness(const Adjacency& graph, int order, const PartMasks& parts, Images& images,
                         Effort& effort);
bool find_open_witness(const Partial& graph, Images& images, Effort& effort);

}  // namespace isobreak::canon
