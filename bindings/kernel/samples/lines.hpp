// The order in which a sample reveals the cells of a graph, and when each pattern can be tested.
//
// A *line* is the cells between one vertex and all vertices whose turn comes later. A vertex of a
// digraph has two lines, for the arcs that leave it and for those that enter it.
#pragma once

#include "../patterns/layer.hpp"
#include "slices.hpp"

namespace isobreak::samples {

constexpr int kMaxVertices = 64;

struct Line {
    int vertex;
    bool entering;
    Word others;  // the vertices at the far ends of its cells
    std::array<int, kMaxVertices> cells;
    std::vector<Test> due;  // the patterns whose last cell is in this line
    // Bit b of sorted[a]: if a and b agree in all earlier lines, a pattern forbids that a has 1
    // here and b has 0. The patterns of `ct` do so for neighbours.
    std::array<Word, kMaxVertices> sorted;
    Word sorted_with_next;
};

std::vector<Line> lines_of(const Shape& shape, const std::vector<Cells>& patterns);

// Makes a block of the first `count` lines. Graph g has the bits of line l in
// bits[g * lines.size() + l], and there are `graphs` of them, at most a block.
void slice_lines(const Shape& shape, const std::vector<Line>& lines, std::size_t count,
                 const Word* bits, std::size_t graphs, Slice* block);

}  // namespace isobreak::samples
