#include "solver.hpp"

#include <stdexcept>

namespace isobreak::sat {

Solver::Solver(const Clauses& clauses, unsigned variables, unsigned decided, Effort& effort)
    : propagator_(clauses, variables, effort),
      decided_(decided),
      activity_(decided),
      phases_(decided, 1),
      levels_(variables),
      levelled_(trail().size()),
      marks_(variables) {
    for (unsigned variable = 0; variable < decided; ++variable) activity_.insert(variable);
}

void Solver::prefer(Literal literal, int rank) {
    activity_.bump(literal / 2, tuning::kFirstScore * rank);
    phases_[literal / 2] = literal & 1;
}

void Solver::assume(const Clause& literals, bool together) {
    const auto first_new =
        std::mismatch(literals.begin(), literals.end(), assumptions_.begin(), assumptions_.end())
            .first;
    backtrack(together || together_ ? 0 : static_cast<int>(first_new - literals.begin()));
    assumptions_ = literals;
    together_ = together;
}

Answer Solver::solve(std::uint64_t limit, const Objection& objects, Effort& effort) {
    while (!propagator_.contradictory) {
        if (const Reason conflict = propagate(effort)) {
            propagator_.contradictory = level() == 0;
            if (level() <= (together_ ? 1 : 0)) return Answer::no;
            analyze(propagator_.clause_of_conflict(conflict), effort);
            learn();
        } else if (until_forgetting_ <= 0) {
            forget(effort);
        } else if (level() < assumed_levels()) {
            if (!open_assumed_level()) return Answer::no;
        } else if (effort.steps() > limit) {
            return Answer::unsure;
        } else if (is_time_to_restart()) {
            backtrack(assumed_levels());
            next_restart_ = learned_ + tuning::kConflictsPerRestart;
        } else if (!objects() && !decide(effort)) {
            return Answer::yes;
        }
    }
    return Answer::no;
}

void Solver::backtrack(int to) {
    if (to >= level()) return;
    const unsigned size = starts_[to];
    for (unsigned at = size; at < trail().size(); ++at)
        if (const Literal literal = trail()[at]; literal / 2 < decided_) {
            phases_[literal / 2] = literal & 1;
            activity_.insert(literal / 2);
        }
    propagator_.undo(size);
    levelled_ = std::min(levelled_, size);
    starts_.resize(to);
}

Reason Solver::propagate(Effort& effort) {
    const Reason conflict = propagator_.propagate(effort);
    effort.spend(cost::kNoteLevels(trail().size() - levelled_));
    if (proof && conflict == kByTheory) proof->use_reason(propagator_.theory->conflict());
    for (; levelled_ < trail().size(); ++levelled_) {
        const Literal literal = trail()[levelled_];
        levels_[literal / 2] = level();
        if (!proof || level()) continue;
        // A unit gets a step of its own, since its reason may be forgotten.
        if (trail().reason(literal) == kByTheory) explained(literal);
        proof->derive({&literal, &literal + 1});
    }
    return conflict;
}

// False if an assumption is. One that is true already gets its level all the same.
bool Solver::open_assumed_level() {
    const Literal* const next = assumptions_.data() + level();
    const Span<Literal> literals(next, next + (together_ ? assumptions_.size() : 1));
    for (const Literal literal : literals)
        if (trail().is_false(literal)) return false;
    starts_.push_back(trail().size());
    for (const Literal literal : literals)
        if (trail().is_open(literal)) trail().push(literal);
    return true;
}

// False if no variable is left.
bool Solver::decide(Effort& effort) {
    while (!trail().is_full() && !activity_.empty())
        if (const unsigned variable = activity_.pop(); trail().is_open(2 * variable)) {
            effort.spend(cost::kDecide());
            ++decisions_;
            starts_.push_back(trail().size());
            trail().push(2 * variable + phases_[variable]);
            return true;
        }
    return false;
}

bool Solver::is_time_to_restart() const {
    return level() > assumed_levels() && learned_ >= next_restart_ &&
           recent_glue_ > tuning::kRestartAbove * usual_glue_;
}

void Solver::take_in(Clause clause, Keep keep, Effort& effort) {
    const auto height = [&](Literal x) {
        return trail().is_open(x) ? level() + 1 : levels_[x / 2];
    };
    sort_without_repeats(clause);
    std::stable_sort(clause.begin(), clause.end(),
                     [&](Literal a, Literal b) { return height(a) > height(b); });
    for (std::size_t at = 0; at < clause.size(); ++at)
        if (trail().is_true(clause[at]) || (at && trail().is_open(clause[at])))
            throw std::logic_error("a clause from outside forces nothing");
    if (keep == Keep::briefly) --until_forgetting_;
    if (clause.empty() || !height(clause[0])) {
        propagator_.contradictory = true;
        return;
    }
    const bool unit = clause.size() == 1;
    const unsigned note =
        tuning::kGlueFromOutside | kFromOutside | (keep == Keep::always ? kKept : 0);
    backtrack(unit ? 0 : levels_[clause[1] / 2]);
    const Reason reason = unit ? kNoReason : propagator_.attach(clause, note);
    if (trail().is_open(clause[0])) return trail().push(clause[0], reason);
    ++propagator_.conflicts;
    analyze(clause, effort);
    learn();
}

// The theory's reason for a literal, which the proof may then use.
Span<Literal> Solver::explained(Literal pushed) {
    const Span<Literal> clause = propagator_.theory->explain(pushed);
    assert(std::all_of(clause.begin(), clause.end(), [&](Literal x) {
        return x == pushed || (trail().is_false(x) && trail().place(x) < trail().place(pushed));
    }));
    if (proof) proof->use_reason(clause);
    return clause;
}

// Visits the false literals of the reason, until `visit` returns false.
template <class Visit>
void Solver::for_each_cause(Literal pushed, Visit visit) {
    const Reason reason = trail().reason(pushed);
    if (Propagator::is_binary(reason)) {
        visit(reason / 2);
        return;
    }
    for (const Literal literal :
         reason == kByTheory ? explained(pushed) : propagator_.long_clause(reason))
        if (literal != pushed && !visit(literal)) return;
}

// Leaves in `clause_` the clause to learn, with its only literal of this level first.
void Solver::analyze(Span<Literal> conflict, Effort& effort) {
    clause_.assign(1, 0);
    int unresolved = 0;
    const auto see = [&](Literal literal) {
        assert(trail().is_false(literal));
        const unsigned variable = literal / 2;
        if (marks_[variable] || !levels_[variable]) return true;
        marks_[variable] = kSeen;
        marked_.push_back(variable);
        if (variable < decided_) activity_.bump(variable);
        if (levels_[variable] == level())
            ++unresolved;
        else
            clause_.push_back(literal);
        return true;
    };
    for (const Literal literal : conflict) see(literal);
    assert(unresolved > 0);
    for (unsigned at = trail().size(); unresolved;)
        if (const Literal literal = trail()[--at]; marks_[literal / 2]) {
            clause_[0] = literal ^ 1;
            if (--unresolved) for_each_cause(literal, see);
        }
    const auto implied = [&](Literal literal) { return is_implied(literal, 0); };
    clause_.erase(std::remove_if(clause_.begin() + 1, clause_.end(), implied), clause_.end());
    effort.spend(cost::kAnalyze(marked_.size()));
    for (const unsigned variable : marked_) marks_[variable] = kUnseen;
    marked_.clear();
}

// Whether the literal is false as soon as the other literals of `clause_` are.
bool Solver::is_implied(Literal literal, int depth) {
    const unsigned variable = literal / 2;
    if (!levels_[variable] || (depth && marks_[variable] == kSeen)) return true;
    if (!trail().reason(literal) || marks_[variable] == kNotImplied ||
        depth > tuning::kMinimizingDepth)
        return false;
    bool implied = true;
    for_each_cause(literal ^ 1,
                   [&](Literal cause) { return implied = is_implied(cause, depth + 1); });
    if (depth) {
        marks_[variable] = implied ? kSeen : kNotImplied;
        marked_.push_back(variable);
    }
    return implied;
}

// Attaches `clause_`, and goes back to where that forces a value.
void Solver::learn() {
    const int assumed = assumed_levels();  // they count as one in the glue
    unsigned glue = 1;
    ++learned_;
    --until_forgetting_;
    stamps_.resize(std::max<std::size_t>(stamps_.size(), level() + assumed + 1));
    for (std::size_t at = 1; at < clause_.size(); ++at) {
        const int own = levels_[clause_[at] / 2];
        if (std::exchange(stamps_[std::max(own, assumed)], learned_) < learned_) ++glue;
        if (own > levels_[clause_[1] / 2]) std::swap(clause_[1], clause_[at]);
    }
    recent_glue_ += (glue - recent_glue_) / std::min(learned_, tuning::kRecentConflicts);
    usual_glue_ += (glue - usual_glue_) / std::min(learned_, tuning::kUsualConflicts);
    activity_.decay(tuning::kDecay);
    const bool unit = clause_.size() == 1;
    if (proof && !unit) proof->derive(clause_);  // `propagate` writes the units
    backtrack(unit ? 0 : levels_[clause_[1] / 2]);
    trail().push(clause_[0], unit ? kNoReason : propagator_.attach(clause_, glue));
}

void Solver::forget(Effort& effort, bool also_kept) {
    using Noted = Propagator::Noted;
    if (propagator_.contradictory) return;
    backtrack(0);
    until_forgetting_ = tuning::kConflictsPerForgetting +
                        std::min(++forgettings_ * tuning::kForgettingDelay, tuning::kLongestDelay);
    std::vector<Noted> learned = propagator_.detach_added(effort);
    const auto rank = [](const Noted& each) -> std::size_t {
        return each.note & kKept
                   ? 0
                   : tuning::kGlueWeight * (each.note % kFromOutside) + each.clause.size();
    };
    std::stable_sort(learned.begin(), learned.end(),
                     [&](const Noted& a, const Noted& b) { return rank(a) < rank(b); });
    const auto others = std::find_if(learned.begin(), learned.end(), rank);
    const auto worse_half = others + (learned.end() - others) / 2;
    const auto is_true = [&](Literal x) { return trail().is_true(x); };
    const auto is_open = [&](Literal x) { return trail().is_open(x); };
    for (auto at = also_kept ? others : learned.begin(); at != learned.end(); ++at) {
        Clause& clause = at->clause;
        if (at >= worse_half || std::any_of(clause.begin(), clause.end(), is_true)) {
            if (proof && !(at->note & kFromOutside)) proof->forget(clause);
            continue;
        }
        // Nothing is left to propagate, so two literals are open. A proof knows the clause whole.
        const auto open_end = std::stable_partition(clause.begin(), clause.end(), is_open);
        assert(open_end - clause.begin() >= 2);
        if (!proof) clause.erase(open_end, clause.end());
        propagator_.attach(clause, at->note);
    }
}

void Solver::conclude() {
    for (unsigned at = 0; at < trail().size(); ++at)
        if (trail().reason(trail()[at]) == kByTheory) explained(trail()[at]);
    Clause negation = assumptions_;
    for (Literal& literal : negation) literal ^= 1;
    proof->derive(negation);
}

void Solver::report(Statistics& statistics) {
    statistics["nodes"] += std::exchange(decisions_, 0);
    statistics["conflicts"] += std::exchange(propagator_.conflicts, 0);
}

}  // namespace isobreak::sat
