// No copy of a small graph. Each pair that is set starts a search for the copies through it that
// lack at most one pair, the gap.
#pragma once

#include <tuple>

#include "rule.hpp"

namespace isobreak {

class NoSubgraph : public Rule {
public:
    static constexpr bool kFollows = true;
    // A vertex of the small graph: the others to which it must have no edge, those to which it must
    // have one, and the vertices that it may be mapped to.
    using Vertex = std::tuple<Word, Word, Word>;
    // Up to the small graph's symmetries, `starts` has each ordered pair whose value matters.
    NoSubgraph(const std::vector<Vertex>& shape, const std::vector<std::pair<int, int>>& starts);

    bool follow(Known& known, int i, int j, bool present, Effort& effort) override;

private:
    // A vertex of the shape, in the order in which they are placed.
    struct Step {
        Word earlier[2][2];  // by `inward`: the steps that have no edge to it, and an edge
        Word among;
        int twin;  // a step whose image must be smaller, or -1
    };
    using Steps = std::vector<Step>;
    struct Gap {
        int i, j;
        bool present;
    };

    template <class Visit>
    void for_each_demand(const Step& step, Visit visit) const;
    bool place(const Steps& steps, std::size_t at, Word free, const Gap* gap);
    bool exclude(const Steps& steps, const Gap& gap);

    std::vector<Steps> plans_[2];  // by the value of the first pair
    Known* known_ = nullptr;
    Effort* effort_ = nullptr;
    int images_[kMaxSearchOrder];
};

}  // namespace isobreak
