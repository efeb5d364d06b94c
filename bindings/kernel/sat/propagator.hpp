// Unit propagation, with two watched literals for long clauses, and with a theory.
#pragma once

#include "../tuning.hpp"
#include "theory.hpp"

namespace isobreak::sat {

class Propagator {
public:
    struct Noted {
        unsigned note;
        Clause clause;
    };

    Propagator(const Clauses& clauses, unsigned variables, Effort& effort);

    // Returns the reason of a conflict, or `kNoReason`. After a conflict, the caller must undo.
    Reason propagate(Effort& effort);
    // The same before any decision. False if there is no solution.
    bool settle(Effort& effort);
    // Makes the literal true, with all that follows. False on a conflict.
    bool assign(Literal literal, Effort& effort) {
        if (!trail.is_open(literal)) return trail.is_true(literal);
        trail.push(literal);
        return !propagate(effort);
    }
    void undo(unsigned size) {
        if (theory) theory->undo(size);
        trail.undo(size);
        propagated_ = std::min(propagated_, size);
    }

    // Needs two literals or more, and watches the first two. Returns the reason for the first.
    Reason attach(const Clause& clause, unsigned note);
    // Takes out the long clauses that were attached after the constructor.
    std::vector<Noted> detach_added(Effort& effort);

    // The reason of a binary clause is twice its other literal, plus one. That of a long clause is
    // twice its place in `arena_`.
    static bool is_binary(Reason reason) { return reason & 1; }
    Span<Literal> long_clause(Reason reason) const {
        const Literal* const first = &arena_[reason / 2];
        return {first, first + first[-1]};
    }
    Span<Literal> clause_of_conflict(Reason conflict) const;

    Trail trail;
    Theory* theory = nullptr;
    bool contradictory = false;
    std::uint64_t conflicts = 0;

private:
    struct Watch {
        unsigned clause;
        Literal blocker;  // if this is true, the clause need not be looked at
    };

    Reason follow_clauses(Effort& effort);
    bool watches_are_sound() const;

    std::vector<unsigned> arena_ = {0};  // each long clause is a note, its size and its literals
    std::size_t first_added_;
    std::vector<std::vector<Watch>> watches_;
    std::vector<std::vector<Literal>> implied_;  // by binary clauses
    Literal binary_conflict_[2] = {};
    unsigned propagated_ = 0;
};

}  // namespace isobreak::sat
