// A rule is a constraint that looks at a partial graph, and answers with a reason. Each search has
// its own copy on each thread. A new rule is one file, which ends with a `Registration`.
#pragma once

#include "../common/effort.hpp"
#include "view.hpp"

namespace isobreak::rules {

class Rule {
public:
    // Which of the methods below it has.
    enum Role { kFollows, kObjects, kReads };

    Rule(const View& graph, Role role) : role(role), graph_(graph) {}
    Rule(const Rule&) = delete;
    virtual ~Rule() = default;

    // Hears of each pair that is set, and forces others as clauses would. Returns false once
    // `force` has, which it must for some pair of a whole graph that breaks the rule.
    virtual bool follow(int /*i*/, int /*j*/, bool /*present*/, Effort&) { return true; }

    // Asked now and then. True if no completion keeps the rule, and then it fills `reason`, if
    // given, with false literals. It is exact for a whole graph, and otherwise may give up.
    virtual bool objects(bool /*whole*/, Clause* /*reason*/, Effort&) { return false; }

    // Like `follow`, but it reads on in the trail by itself, so it also sees helper variables.
    virtual bool read(Effort&) { return true; }
    // Before the trail is cut to this size.
    virtual void unread(unsigned /*size*/) {}

    const Role role;

protected:
    const View graph_;
};

}  // namespace isobreak::rules
