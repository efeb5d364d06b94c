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
    : Propagator(clauses, {}, variables, Rules(rules).explaining(), effort),
      activity_(decided),
      phases_(decided, 1),
      first_learned_(arena_.size()),
      decided_(decided),
      levels_(variables),
      levelled_(size_),
      marks_(variables) {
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
    if (record_ && !level()) {
        record_reasons(levelled_, conflict);
        // Their reasons may be forgotten.
        for (unsigned at = levelled_; at < size_; ++at)
            record_->derive({&trail_[at], &trail_[at] + 1});
    }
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

void Cdcl::take_in(Clause clause, unsigned note) {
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
    const Reason reason =
        clause.size() > 1 ? attach(clause, note | kFromOutside | kGlueFromOutside) : kDecided;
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

void Cdcl::start_recording(Record& record) {
    record_ = &record;
    record_reasons(0, rules_.known.conflict ? kByRule | 2 * rules_.known.conflict : 0);
}

void Cdcl::record_reasons(unsigned from, Reason conflict) {
    if (conflict & kByRule) record_->use_reason(long_clause(conflict));
    for (unsigned at = from; at < size_; ++at)
        if (const Reason reason = reasons_[trail_[at] / 2]; reason & kByRule)
            record_->use_reason(long_clause(reason));
}

Span<Literal> Cdcl::long_clause(Reason reason) const {
    const Literal* const first =
        reason & kByRule ? &rules_.known.reasons[(reason ^ kByRule) / 2] : &arena_[reason / 2];
    return {first, first + first[-1]};
}

template <class Visit>
void Cdcl::for_each_cause(Reason reason, Visit visit) {
    if (reason & 1) {
        visit(reason / 2);
        return;
    }
    if (record_ && reason & kByRule) record_->use_reason(long_clause(reason));
    for (const Literal literal : long_clause(reason))
        if (!is_true(literal) && !visit(literal)) return;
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
    if (record_ && !unit) record_->derive(clause_);  // a unit is recorded with the first level
    backtrack(unit ? 0 : levels_[clause_[1] / 2]);
    push(clause_[0], unit ? kDecided : attach(clause_, glue));
}

// Keeps the better half of the learned clauses, by glue and size.
void Cdcl::forget(Effort& effort, bool also_kept) {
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
    std::size_t kept = 0;
    for (std::size_t at = 0; at < learned.size(); at += 2 + learned[at + 1]) {
        const bool stays = learned[at] & kKept;
        if (stays && also_kept) continue;
        ranked.emplace_back(stays ? 0 : 2 * (learned[at] % kFromOutside) + learned[at + 1], at);
        kept += stays;
    }
    std::sort(ranked.begin(), ranked.end());
    kept += (ranked.size() - kept) / 2;
    effort.spend(learned.size());
    for (std::size_t place = 0; place < (record_ ? ranked.size() : kept); ++place) {
        const std::size_t at = ranked[place].second;
        clause_.assign(&learned[at + 2], &learned[at + 2] + learned[at + 1]);
        const auto holds = [&](Literal x) { return is_true(x); };
        if (place >= kept || std::any_of(clause_.begin(), clause_.end(), holds)) {
            if (record_ && !(learned[at] & kFromOutside)) record_->forget(clause_);
            continue;
        }
        // Nothing is left to propagate, so two literals are open. A record knows the clause whole.
        const auto open_end = std::stable_partition(clause_.begin(), clause_.end(),
                                                    [&](Literal x) { return is_open(x); });
        if (!record_) clause_.erase(open_end, clause_.end());
        attach(clause_, learned[at]);
    }
}

}  // namespace isobreak
