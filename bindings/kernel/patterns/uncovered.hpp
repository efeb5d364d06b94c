// Counts the lists of bits that no pattern covers, whatever their cells mean.
//
// The bits are set in order. Each node keeps a bit for each pattern that still fits, so a branch
// ends as soon as one has no condition left, and is counted at once when none fits.
#pragma once

#include "../common/effort.hpp"
#include "pattern.hpp"

namespace isobreak {

class Uncovered {
public:
    static constexpr int kMaxCells = 63;

    explicit Uncovered(int cells);

    void exclude(const Cells& pattern);
    // Among the instances of `within`.
    std::uint64_t count(const Cells& within, Effort& effort) const;

private:
    // A group of 64 patterns, as one cell sees them.
    struct Demands {
        struct Repeat {
            int first;
            Word spoiled[2];  // by the two cells being equal, and by their differing
        };
        Word spoiled[2] = {}, ending = 0;  // the first: by each value
        std::vector<Repeat> repeats;
    };
    struct Fitting {
        unsigned group;
        Word patterns;
    };

    // The last entries of `fitting`, from `start` on, are those of this node.
    std::uint64_t below(int depth, Word bits, const Cells& within, std::vector<Fitting>& fitting,
                        std::size_t start, Effort& effort) const;

    std::vector<std::vector<Demands>> demands_;  // by cell and group
    std::vector<Fitting> all_;
    std::size_t patterns_ = 0;
};

}  // namespace isobreak
