// Rules set literals through this, which keeps their reasons if a solver needs them. A reason is a
// clause that every solution satisfies. A literal may stand in it twice.
#pragma once

#include <utility>

#include "../sat/trail.hpp"
#include "../tuning.hpp"

namespace isobreak::rules {

class Reasons {
public:
    // Writes a reason only once it is needed.
    struct Source {
        // Adds the false literals on which `forced` rests. They were set before it.
        virtual void explain(Literal forced, unsigned note, Clause& reason) const = 0;
    };

    Reasons(sat::Trail& trail, bool wanted)
        : trail_(trail), wanted_(wanted), entries_(wanted ? trail.variables() : 0) {}

    // The literal is not true. Sets it, or returns false if it is false. `explain` adds to a clause
    // the false literals on which that rests.
    template <class Explain>
    bool force(Literal literal, Explain explain) {
        const bool possible = trail_.is_open(literal);
        if (wanted_) {
            Clause& reason = possible ? start(literal, nullptr, 0) : conflict;
            reason.assign(1, literal);
            explain(reason);
            steps += cost::kReason(reason.size());
        }
        if (possible) trail_.push(literal, sat::kByTheory);
        return possible;
    }
    // The literal is open.
    void force_lazily(Literal literal, const Source& source, unsigned note) {
        if (wanted_) start(literal, &source, note);
        trail_.push(literal, sat::kByTheory);
    }
    bool wanted() const { return wanted_; }

    const Clause& of(Literal forced) {
        Entry& entry = entries_[forced / 2];
        if (const Source* const source = std::exchange(entry.source, nullptr)) {
            entry.clause.assign(1, forced);
            source->explain(forced, entry.note, entry.clause);
        }
        return entry.clause;
    }

    Clause conflict;          // the reason, after a rule has returned false
    std::uint64_t steps = 0;  // for writing them

private:
    struct Entry {
        Clause clause;
        const Source* source;  // if the clause is still to be written
        unsigned note;
    };

    Clause& start(Literal literal, const Source* source, unsigned note) {
        Entry& entry = entries_[literal / 2];
        entry.source = source;
        entry.note = note;
        return entry.clause;
    }

    sat::Trail& trail_;
    const bool wanted_;
    std::vector<Entry> entries_;  // by variable
};

}  // namespace isobreak::rules
