#include "cdcl.hpp"

#include <stdexcept>
#include <utility>

namespace isobreak {
namespace {

constexpr unsigned kGlueFromOutside = 4;
constexpr double kDecay = 0.97, kRestartAbove = 1.2;
enum Mark : char { kUnseen, kSeen, kNotImplied };

}  // namespace

Cdcl::Cdcl(const Clauses& clauses, int variables, int decided, const Rules& rules, Effort& effort)
    : Propagator(clauses, {}, variables, rules, effort),
      activity_(decided),
      phases_(decided, 1),
      first_learned_(arena_.size()),
      decided_(decided),
      levels_(variables),
      levelled_(size_),
      marks_(variables) {
    rules_.known.explaining = true;
    for (int variable = 0; variable < decided; ++variable) activity_.insert(variable);
}

void Cdcl::backtrack(int to) {
    if (to >= level()) return;
    const unsigned mark = starts_[to].trail;
    before_undoing(mark);
    for (unsigned at = mark; at < size_; ++at)
        if (const Literal literal = trail_[at]; literal / 2 < decided_)
            phases_[literal / 2] = literal & 1, activity_.insert(literal / 2);
    undo(mark);
    levelled_ = std::min(levelled_, mark);
    rules_.known.reasons.resize(starts_[to].reasons);
    starts_.resize(to);
}

Cdcl::Reason Cdcl::propagate_level(Effort& effort) {
    const Reason conflict = pending_ ? std::exchange(pending_, 0) : propagate(effort);
    effort.spend(2 * (size_ - levelled_));
    for (; levelled_ < size_; ++levelled_) levels_[trail_[levelled_] / 2] = level();
    return conflict;
}

bool Cdcl::decide(Effort& effort) {
    while (!activity_.empty())
        if (const unsigned variable = activity_.pop(); is_open(2 * variable)) {
            effort.spend(20);
            open_level();
            return push(2 * variable + phases_[variable], kDecided), true;
        }
    return false;
}

void Cdcl::resolve(Reason conflict, Effort& effort) {
    contradictory_ = !level();
    if (level()) analyze(conflict, effort), learn();
}

void Cdcl::take_in(Clause clause) {
    const auto height = [&](Literal x) { return is_open(x) ? level() + 1 : levels_[x / 2]; };
    std::sort(clause.begin(), clause.end());
    clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
    std::stable_sort(clause.begin(), clause.end(),
                     [&](Literal a, Literal b) { return height(a) > height(b); });
    for (std::size_t at = 0; at < clause.size(); ++at)
        if (is_true(clause[at]) || (at && is_open(clause[at])))
            throw std::logic_error("a clause from outside forces nothing");
    if (clause.empty() || !height(clause[0])) {
        contradictory_ = true;
        return;
    }
    backtrack(clause.size() > 1 ? levels_[clause[1] / 2] : 0);
    const Reason reason = clause.size() > 1 ? attach(clause, kGlueFromOutside) : kDecided;
    if (is_open(clause[0]))
        push(clause[0], reason);
    else
        pending_ = reason, falsified_ = clause[0];
}

bool Cdcl::restarts(int to) {
    if (level() <= to || conflicts_ < next_restart_ || recent_glue_ <= kRestartAbove * usual_glue_)
        return false;
    backtrack(to);
    next_restart_ = conflicts_ + 20;
    return true;
}

template <class Visit>
void Cdcl::for_each_cause(Reason reason, Visit visit) {
    if (reason & 1) {
        visit(reason / 2);
        return;
    }
    const Literal* const first =
        reason & kByRule ? &rules_.known.reasons[(reason ^ kByRule) / 2] : &arena_[reason / 2];
    for (const Literal *at = first, *end = first + first[-1]; at != end; ++at)
        if (!is_true(*at) && !visit(*at)) return;
}

// Leaves in `clause_` the clause to learn, with its only literal of this level first.
void Cdcl::analyze(Reason reason, Effort& effort) {
    clause_.assign(1, 0);
    int unresolved = 0;
    const auto see = [&](Literal literal) {
        const unsigned variable = literal / 2;
        if (marks_[variable] || !levels_[variable]) return true;
        marks_[variable] = kSeen, marked_.push_back(variable);
        if (variable < decided_) activity_.bump(variable);
        if (levels_[variable] == level())
            ++unresolved;
        else
            clause_.push_back(literal);
        return true;
    };
    if (reason & 1) see(falsified_);
    for (unsigned at = size_;;) {
        for_each_cause(reason, see);
        while (!marks_[trail_[--at] / 2]) {
        }
        clause_[0] = trail_[at] ^ 1;
        if (!--unresolved) break;
        reason = reasons_[trail_[at] / 2];
    }
    const auto implied = [&](Literal literal) { return is_implied(literal / 2, 0); };
    clause_.erase(std::remove_if(clause_.begin() + 1, clause_.end(), implied), clause_.end());
    effort.spend(100 + 20 * marked_.size());
    for (const unsigned variable : marked_) marks_[variable] = kUnseen;
    marked_.clear();
}

// Whether the clause's other literals give this variable its value.
bool Cdcl::is_implied(unsigned variable, int depth) {
    if (!levels_[variable] || (depth && marks_[variable] == kSeen)) return true;
    if (reasons_[variable] == kDecided || marks_[variable] == kNotImplied || depth > 100)
        return false;
    bool implied = true;
    for_each_cause(reasons_[variable],
                   [&](Literal cause) { return implied = is_implied(cause / 2, depth + 1); });
    if (depth) marks_[variable] = implied ? kSeen : kNotImplied, marked_.push_back(variable);
    return implied;
}

void Cdcl::learn() {
    unsigned glue = 1;
    ++conflicts_;
    stamps_.resize(std::max<std::size_t>(stamps_.size(), level() + assumed_ + 1));
    for (std::size_t at = 1; at < clause_.size(); ++at) {
        const int own = levels_[clause_[at] / 2];
        glue += std::exchange(stamps_[std::max(own, assumed_)], conflicts_) < conflicts_;
        if (own > levels_[clause_[1] / 2]) std::swap(clause_[1], clause_[at]);
    }
    recent_glue_ += (glue - recent_glue_) / std::min<std::uint64_t>(conflicts_, 32);
    usual_glue_ += (glue - usual_glue_) / std::min<std::uint64_t>(conflicts_, 4096);
    activity_.decay(kDecay);
    const bool unit = clause_.size() == 1;
    backtrack(unit ? 0 : levels_[clause_[1] / 2]);
    push(clause_[0], unit ? kDecided : attach(clause_, glue));
}

// Keeps the better half of the learned clauses, by glue and size. A glue is the note of its clause.
void Cdcl::forget(Effort& effort) {
    backtrack(0);
    next_forgetting_ =
        conflicts_ + taken_in_ + 2000 + std::min<std::uint64_t>(++forgettings_ * 20, 5000);
    const std::vector<unsigned> learned(arena_.begin() + first_learned_, arena_.end());
    arena_.resize(first_learned_);
    for (std::vector<Watch>& watches : watches_) {
        effort.spend(2 + watches.size());
        watches.erase(
            std::remove_if(watches.begin(), watches.end(),
                           [&](const Watch& each) { return each.clause >= first_learned_; }),
            watches.end());
    }
    std::vector<std::pair<std::uint64_t, std::size_t>> ranked;
    for (std::size_t at = 0; at < learned.size(); at += 2 + learned[at + 1])
        ranked.emplace_back(2 * learned[at] + learned[at + 1], at);
    std::sort(ranked.begin(), ranked.end());
    ranked.resize(ranked.size() / 2);
    effort.spend(learned.size());
    for (const auto& [rank, at] : ranked) {
        clause_.assign(&learned[at + 2], &learned[at + 2] + learned[at + 1]);
        if (std::any_of(clause_.begin(), clause_.end(), [&](Literal x) { return is_true(x); }))
            continue;
        // Nothing is left to propagate, so two literals are open.
        clause_.erase(
            std::remove_if(clause_.begin(), clause_.end(), [&](Literal x) { return !is_open(x); }),
            clause_.end());
        attach(clause_, learned[at]);
    }
}

}  // namespace isobreak
