// Counts the lists of bits that no pattern covers, whatever their cells mean.
//
// The bits are set in order. Each node keeps a bit for each pattern that still fits, so a branch
// ends as soon as one has no condition left, and is counted at once when none fits.
#pragma once

#include "../common/effort.hpp"
#include "pattern.hpp"

namespace isobreak::patterns {

class Uncovered {
public:
    static constexpr int kMaxCells = 63;

    explicit Uncovered(int cells);

    void exclude(const Cells& pattern);
    // Among the instances of `within`.
    std::uint64_t count(const Cells& within, Effort& effort) const;
    // The first, if each bit is tried as in `wish` first. The pattern with that index is ignored.
    std::optional<Word> find(const Cells& within, Word wish, std::size_t ignored,
                             Effort& effort) const;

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

    struct Visit {
        const Cells& within;
        Word wish;
        std::vector<Fitting> fitting;
        Effort& effort;
    };

    // The last entries of `fitting`, from `start` on, are those of this node. `reached` hears of
    // each start that no pattern fits, and may end the visit.
    template <class Reached>
    bool below(int depth, Word bits, Visit& visit, std::size_t start, Reached& reached) const;

    std::vector<std::vector<Demands>> demands_;  // by cell and group
    std::vector<Fitting> all_;
    std::size_t patterns_ = 0;
};

}  // namespace isobreak::patterns
