// Estimates how many labelings of a graph a break leaves, and draws some of them.
//
// A labeling is made line by line. The places that agree in all lines so far form a *class*, and
// the graph's vertices fall into classes of the same sizes. Each step chooses a vertex of its class
// for the next place, and then which places of each class get that vertex's edges. The product of
// the numbers of choices is an unbiased estimate (Knuth, "Estimating the Efficiency of Backtrack
// Programs"). It is 0 if a pattern covers the result, and that is nearly always so.
//
// So a whole population goes through the lines together. Members that a pattern covers are replaced
// by copies of the others, in proportion to their weights. The estimate stays unbiased (Del Moral,
// "Feynman-Kac Formulae"). A random graph is itself drawn line by line, so its copies part ways.
// It needs no choice of vertices either: its lines are drawn already sorted, and weighted to match.
#pragma once

#include "../common/workers.hpp"
#include "lines.hpp"
#include "random.hpp"

namespace isobreak::samples {

struct Solution {
    std::vector<Word> leaving, entering;  // the arcs at each vertex
    double weight;
};
// Solutions with about equally many automorphisms. Others would crowd them out of a population,
// since each automorphism multiplies the labelings.
using Stratum = std::vector<Solution>;

// Labelled graphs, each as its lines.
struct Drawn {
    std::vector<Word> bits;
    std::vector<double> weights;

    double total() const;
    // So many indices, in proportion to the weights and evenly spread. None if all weights are 0.
    std::vector<std::uint32_t> choose(std::size_t count, Random& random) const;
};

class Labelings {
public:
    Labelings(const Shape& shape, const Parts& parts, const std::vector<Cells>& patterns);

    // The total weight estimates the sum, over the solutions, of weight times labelings left. With
    // no strata, it estimates the mean number of labelings left of a random graph.
    Drawn draw(const std::vector<Stratum>& strata, std::size_t population, Random& random,
               Workers& workers) const;

    const Shape shape;
    const std::vector<Line> lines;

private:
    std::vector<Word> parts_;
};

}  // namespace isobreak::samples
