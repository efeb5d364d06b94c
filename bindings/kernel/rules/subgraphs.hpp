// No copy of a small graph. Each pair that is set starts a search for the copies through it that
// lack at most one pair, the gap.
#pragma once

#include "rule.hpp"

namespace isobreak {

class NoSubgraph : public Rule {
public:
    static constexpr bool kFollows = true;
    // Up to the shape's symmetries, `starts` has each ordered pair whose value matters.
    NoSubgraph(const std::vector<Word>& shape, bool induced,
               const std::vector<std::pair<int, int>>& starts);

    bool follow(Known& known, int i, int j, bool present, Effort& effort) override;

private:
    // A vertex of the shape, in the order in which they are placed.
    struct Step {
        Word earlier[2];  // the steps to which it has no edge, and an edge
        int twin;         // a step whose image must be smaller, or -1
    };
    using Steps = std::vector<Step>;
    struct Gap {
        int i, j;
        bool present;
    };

    bool place(const Steps& steps, std::size_t at, Word free, const Gap* gap);
    bool exclude(const Steps& steps, const Gap& gap);

    std::vector<Steps> plans_[2];  // by the value of the first pair
    Known* known_ = nullptr;
    Effort* effort_ = nullptr;
    int images_[kMaxSearchOrder];
};

}  // namespace isobreak
