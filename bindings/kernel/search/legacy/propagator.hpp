// Unit propagation with two watched literals. It learns nothing, so its memory is fixed.
#pragma once

#include <vector>

#include "../../common/effort.hpp"
#include "../../formula/clauses.hpp"

namespace isobreak::legacy {

class Propagator {
public:
    // Twice a variable, plus one if it is negated. The edges are the first variables.
    using Literal = unsigned;
    enum class Answer { no, yes, unsure };

    Propagator(const Clauses& clauses, int edges, Effort& effort);

    bool contradictory() const { return contradictory_; }
    bool is_true(Literal literal) const { return true_[literal]; }
    bool is_open(Literal literal) const { return !true_[literal] && !true_[literal ^ 1]; }

    // Makes the literal true, with all that follows. On a conflict, the caller must undo.
    bool assign(Literal literal, Effort& effort);
    std::size_t mark() const { return trail_.size(); }
    void undo(std::size_t mark);

    // With every edge assigned: whether the other variables can be. Gives up on a hard case.
    Answer can_finish(Effort& effort);

private:
    struct Watch {
        unsigned clause;
        Literal blocker;
    };

    void add(std::vector<Literal> clause, std::vector<Literal>& units);
    bool visit_watches(Literal falsified, Effort& effort);
    void push(Literal literal) { true_[literal] = true, trail_.push_back(literal); }

    std::vector<unsigned> clauses_;  // each is its size and then its literals
    std::vector<std::vector<Watch>> watches_;
    std::vector<char> true_;
    std::vector<Literal> trail_;
    bool contradictory_ = false;
};

}  // namespace isobreak::legacy
