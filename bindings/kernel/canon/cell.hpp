#pragma once

#include "../common/adjacency.hpp"

namespace isobreak::canon {

// The renamed graph has at (i, j) what the graph has at (images[i], images[j]).
using Images = std::array<int, kMaxSearchOrder>;

// Vertices that the rows so far cannot tell apart, and as many places, which they are to take.
struct Cell {
    Word vertices, places;
};

// Returns the number of cells.
inline int fill_with_parts(Cell* cells, const PartMasks& parts, int order) {
    int count = 0;
    for (Word left = first_vertices(order); left; left &= ~cells[count++].places)
        cells[count] = {parts[lowest_bit(left)], parts[lowest_bit(left)]};
    return count;
}

inline void lay_in_order(const Cell* cells, int count, Images& images) {
    for (int at = 0; at < count; ++at)
        for (auto [vertices, places] = cells[at]; places; places &= places - 1) {
            images[lowest_bit(places)] = lowest_bit(vertices);
            vertices &= vertices - 1;
        }
}

}  // namespace isobreak::canon
