// The order in which a sample reveals the cells of a graph, and when each pattern can be tested.
//
// A *line* is the cells between one vertex and all vertices whose turn comes later. A vertex of a
// digraph has two lines, for the arcs that leave it and for those that enter it.
#pragma once

#include "../patterns/layer.hpp"
#include "slices.hpp"

namespace isobreak::samples {

using namespace patterns;

constexpr int kMaxVertices = 64;

constexpr int kDeepest = 8;

// What the sorting, from some line on, has in store for a run of places.
struct Outlook {
    double chance;  // about that of random edges to obey it
    int depth;      // about how many lines it lasts, up to kDeepest
};

struct Line {
    int vertex;
    bool entering;
    Word others;  // the vertices at the far ends of its cells
    std::array<int, kMaxVertices> cells;
    std::vector<Test> due;  // the patterns whose last cell is in this line
    // Bit b of sorted[a]: if a and b agree in all earlier lines, a pattern forbids that a has 1
    // here and b has 0. The patterns of `ct` do so for neighbours. Where this line has no cell for
    // a, as for half of a matrix, the next line speaks.
    std::array<Word, kMaxVertices> sorted;
    Word sorted_with_next;
    // The chance that a and b agree in all the lines from here on that sort them.
    std::array<double, kMaxVertices> slack;
    std::vector<Outlook> outlooks;  // of each stretch of places, which most runs are

    Outlook work_out(Word run) const;
    Outlook outlook(Word run) const {
        const int first = lowest_bit(run), last = highest_bit(run);
        return count_bits(run) > last - first ? outlooks[position(first, last + 1)] : work_out(run);
    }

    // Splits places that agree so far into *runs*, in each of which the 0s must come first.
    template <class Visit>
    void for_each_run(Word places, Visit visit) const {
        const Word but_last = places ^ Word{1} << highest_bit(places);
        if ((places >> 1 & sorted_with_next & places) == but_last) return visit(places);
        for (Word run = 0; places;) {
            const int place = lowest_bit(places);
            run |= Word{1} << place, places &= places - 1;
            if (!(sorted[place] & places & -places)) visit(run), run = 0;
        }
    }
};

std::vector<Line> lines_of(const Shape& shape, const std::vector<Cells>& patterns);

// Makes a block of the first `count` lines. Graph g has the bits of line l in
// bits[g * lines.size() + l], and there are `graphs` of them, at most a block.
void slice_lines(const Shape& shape, const std::vector<Line>& lines, std::size_t count,
                 const Word* bits, std::size_t graphs, Slice* block);

}  // namespace isobreak::samples
