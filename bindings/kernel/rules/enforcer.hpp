// The rules at work on one trail. It also keeps the partial graph in step with that trail.
#pragma once

#include <memory>

#include "../sat/theory.hpp"
#include "rule.hpp"

namespace isobreak::rules {

using Maker = std::function<std::unique_ptr<Rule>(const View& graph)>;
struct Recipe {
    std::string name;
    int color;
    Maker make;
};
using Rules = std::vector<Recipe>;

class Enforcer : public sat::Theory {
public:
    // The first two must outlive it. Only if `explaining` may a reason be asked for.
    Enforcer(const Rules& rules, const structure::Ordering& ordering, sat::Trail& trail,
             bool explaining);
    Enforcer(const Enforcer&) = delete;

    bool propagate(Effort& effort) override;
    void undo(unsigned size) override;
    Span<Literal> explain(Literal pushed) override { return reasons_.of(pushed); }
    Span<Literal> conflict() override { return reasons_.conflict; }

    // As `propagate`, for a caller that chooses which literal of the trail is followed.
    bool propagate_only(Literal literal, Effort& effort);
    // A rule that has long had nothing to say at this `stage` of a search is asked less often.
    bool objects(bool whole, int stage, Clause* reason, Effort& effort);
    const structure::Partial& graph();
    void report(Statistics& statistics);

private:
    struct Patience {
        std::uint64_t silences = 0, rests_until = 0;
    };
    struct Active {
        const Recipe& recipe;
        std::unique_ptr<Rule> rule;
        std::vector<Patience> by_stage = {};
        std::uint64_t steps = 0, prunings = 0;
    };

    template <class Call>
    bool counted(Active& active, Effort& effort, Call is_consistent);
    bool read(Effort& effort);
    bool follow(Literal literal, Effort& effort);

    const sat::Trail& trail_;
    structure::Partial graph_;
    Reasons reasons_;
    std::vector<Active> following_, objecting_, reading_;
    unsigned followed_ = 0;                     // so much of the trail
    std::uint64_t clock_ = 0, last_steps_ = 0;  // the clock runs on through all efforts
};

}  // namespace isobreak::rules
