// A witness is a renaming, within the parts, that makes a graph smaller. A leader has none.
#pragma once

#include <stdexcept>
#include <utility>

#include "../common/effort.hpp"
#include "layout.hpp"

namespace isobreak {

// The renamed graph has at (i, j) what the graph has at (images[i], images[j]).
using Images = std::array<int, kMaxSearchOrder>;

inline void lay_in_order(Word vertices, Word places, Images& images) {
    for (; places; places &= places - 1, vertices &= vertices - 1)
        images[lowest_bit(places)] = lowest_bit(vertices);
}

// The graph's first `known` bits are set, and end a stage. Looks for a witness within those. The
// answer is exact for a whole graph. Otherwise the search may give up.
bool find_row_witness(const Layout& layout, const Partial& graph, int known, Images& images,
                      Effort& effort);
bool find_column_witness(const Adjacency& graph, int order, const PartMasks& parts, Images& images,
                         Effort& effort);

inline bool find_witness(const Layout& layout, const Partial& graph, int known, Images& images,
                         Effort& effort) {
    if (layout.by_rows) return find_row_witness(layout, graph, known, images, effort);
    const int order = known ? layout.bits[known - 1].j + 1 : 1;
    return find_column_witness(graph.one[0], order, layout.parts, images, effort);
}

// For a graph with any bits open: a clause that every leader satisfies, and that is false or has
// one open literal. It is empty if none was found, and for a whole graph only if that is a leader.
std::vector<Literal> clause_against(const Layout& layout, const Partial& graph, bool whole,
                                    Images& images, Effort& effort);

}  // namespace isobreak
