// Looks for patterns that cover many rows of a sample. There are far too many to list, so
// permutations are tried: those that make some uncovered row smaller, and those near a good one.
#pragma once

#include "sample.hpp"

namespace isobreak::samples {

struct Candidate {
    Permutation perm;
    int position;
    std::size_t rows;  // that it covers, in a part of the sample
};

class Candidates {
public:
    // A candidate must cover at least `floor` of the rows. Each list has the best one first.
    Candidates(const Sample& sample, const Parts& parts, Layer layer, std::size_t floor);

    // From the simplest permutations that make this row smaller.
    std::vector<Candidate> against(std::size_t row, const Rows& rows) const;
    // From permutations that differ from this one by moving one image, or by swapping two.
    std::vector<Candidate> near(const Permutation& perm, int position, const Rows& rows) const;

private:
    class Scorer;
    class Witnesses;

    Permutation simplest(const Permutation& perm, int position) const;
    bool is_in_layer(const Permutation& perm) const;

    const Sample& sample_;
    const Shape& shape_;
    const Layer layer_;
    std::size_t blocks_, floor_;  // of the part of the sample that is used
    std::vector<Word> part_of_;
    std::vector<Shape::Cell> cells_;
    std::vector<Word> named_;  // for each position, the vertices of the cells up to it
    std::vector<int> slices_;  // of the entry (i, j), at i * order + j
};

}  // namespace isobreak::samples
