// Unit propagation, with two watched literals for long clauses, and with counters and rules.
#pragma once

#include "../rules/rule.hpp"

namespace isobreak {

// At most `bound` of the literals are true, if `condition` is true or 0.
struct AtMost {
    std::vector<int> literals;
    int bound, condition;
};

class Propagator {
public:
    Propagator(const Clauses& clauses, const std::vector<AtMost>& counters, int variables,
               const Rules& rules, Effort& effort);

    bool contradictory() const { return contradictory_; }
    unsigned variables() const { return static_cast<unsigned>(reasons_.size()); }
    bool is_true(Literal literal) const { return values_[literal] > 0; }
    bool is_open(Literal literal) const { return !values_[literal]; }

    // Makes the literal true, with all that follows. On a conflict, the caller must undo.
    bool assign(Literal literal, Effort& effort) {
        if (!is_open(literal)) return is_true(literal);
        push(literal, kDecided);
        return !propagate(effort);
    }
    unsigned mark() const { return size_; }
    Literal assigned(unsigned at) const { return trail_[at]; }
    void undo(unsigned mark);
    // After propagation.
    bool is_objected_to(bool whole, int stage, Effort& effort) {
        return rules_.object(whole, stage, nullptr, effort);
    }

protected:
    // Twice the place of a long clause, or twice the other literal of a binary clause and one.
    // With `kByRule`, the place is among the reasons of the rules.
    using Reason = unsigned;
    static constexpr Reason kDecided = 0, kByRule = 1u << 31;
    struct Watch {
        unsigned clause;
        Literal blocker;
    };

    void push(Literal literal, Reason reason) {
        values_[literal] = 1, values_[literal ^ 1] = -1;
        reasons_[literal / 2] = reason;
        trail_[size_++] = literal;
    }
    // The reason of a conflict, or 0. A binary clause also has `falsified_`.
    Reason propagate(Effort& effort) {
        return rules_.empty() ? follow_clauses(effort) : follow_all(effort);
    }
    // Needs two literals or more, and watches the first two. Returns the reason for the first.
    Reason attach(const std::vector<Literal>& clause, unsigned note);

    std::vector<unsigned> arena_ = {0};  // each long clause is a note, its size and its literals
    std::vector<std::vector<Watch>> watches_;
    std::vector<signed char> values_;
    std::vector<Reason> reasons_;
    std::vector<Literal> trail_;
    unsigned size_ = 0, propagated_ = 0;
    Literal falsified_ = 0;
    bool contradictory_ = false;
    Rules rules_;

private:
    // The condition weighs as much as the literals may exceed the bound.
    struct Counter {
        std::vector<Literal> literals;
        Literal condition;
        int weight, room;
    };
    struct Use {
        unsigned counter;
        int weight;
    };

    Reason follow_clauses(Effort& effort);
    Reason follow_all(Effort& effort);
    void add(const AtMost& given);
    bool tighten(const Counter& counter, std::uint64_t& steps);

    std::vector<std::vector<Literal>> implied_;
    std::vector<Counter> counters_;
    std::vector<std::vector<Use>> uses_;
    unsigned known_ = 0, ruled_ = 0;  // so much of the trail the rules know, and have followed
};

}  // namespace isobreak
