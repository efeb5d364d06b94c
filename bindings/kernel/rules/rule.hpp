// A rule is a constraint that looks at a partial graph, and answers with a reason.
//
// It does one of two things. It follows each pair as that is set, and forces others as clauses
// would. Or it is asked now and then whether it objects to the graph so far.
#pragma once

#include <functional>
#include <memory>

#include "../common/effort.hpp"
#include "known.hpp"

namespace isobreak {

class Rule {
public:
    virtual ~Rule() = default;

    // After the pair has been set. Returns false once `force` has, which it must for some pair of
    // a whole graph that breaks the rule.
    virtual bool follow(Known&, int /*i*/, int /*j*/, bool /*present*/, Effort&) { return true; }

    // True if no completion keeps the rule, and then it fills `reason`, if given, with false
    // literals. The answer is exact for a whole graph. Otherwise it may give up.
    virtual bool objects(const Known&, bool /*whole*/, Clause* /*reason*/, Effort&) {
        return false;
    }
};

// A copy has the same graph and fresh rules, so each thread can have its own.
class Rules {
public:
    using Maker = std::function<std::unique_ptr<Rule>()>;

    explicit Rules(const Shape& shape = Shape(0)) : known(shape) {}
    Rules(const Rules& other);
    Rules(Rules&&) = default;

    template <class Type, class... Arguments>
    void add(Arguments... arguments) {
        add(Type::kFollows, [=] { return std::make_unique<Type>(arguments...); });
    }
    const Rules& explaining() { return known.explaining = true, *this; }
    bool empty() const { return makers_.empty(); }

    // Leaves in `known.forced` what the literal has forced.
    bool follow(Literal literal, Effort& effort);
    // A rule that has long had nothing to say at this `stage` of a search is asked less often.
    bool object(bool whole, int stage, Clause* reason, Effort& effort);

    Known known;

private:
    struct Patience {
        std::uint64_t silences = 0, rests_until = 0;
    };
    struct Asked {
        std::unique_ptr<Rule> rule;
        std::vector<Patience> by_stage;
    };

    void add(bool follows, Maker maker);

    std::vector<std::pair<bool, Maker>> makers_;
    std::vector<std::unique_ptr<Rule>> following_;
    std::vector<Asked> asked_;
    std::uint64_t clock_ = 0, last_steps_ = 0;  // it runs on through all efforts
};

}  // namespace isobreak
