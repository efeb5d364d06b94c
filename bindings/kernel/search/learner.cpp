// The usual conflict-driven search: first unique implication points, scores that decay, saved
// phases, and restarts and forgetting by glue, the number of levels in a clause.
#include "learner.hpp"

#include "witness.hpp"

namespace isobreak {
namespace {

constexpr unsigned kDecisionsPerTest = 10, kGlueOfWitness = 4;
constexpr double kDecay = 0.97, kRestartAbove = 1.2;
enum Mark : char { kUnseen, kSeen, kNotImplied };

}  // namespace

Learner::Learner(const Clauses& clauses, int variables, const Layout& layout, bool leaders_only,
                 Effort& effort)
    : Propagator(clauses, {}, variables, effort),
      layout_(layout),
      leaders_only_(leaders_only),
      first_learned_(arena_.size()),
      activity_(variables),
      levels_(variables),
      phases_(variables, 1),
      marks_(variables),
      graph_(layout) {
    for (int at = 0; at < layout.size(); ++at) {
        const Literal zero = layout.bits[at].zero;
        activity_.bump(zero / 2, 1e-6 * (layout.size() - at));
        phases_[zero / 2] = zero & 1;
    }
    for (int variable = 0; variable < variables; ++variable) activity_.insert(variable);
    levelled_ = size_;
}

Answer Learner::has_solution(const char* path, int depth, std::uint64_t budget, Effort& effort) {
    const bool whole = depth == layout_.size();  // the walk has tested that graph
    if (!solution_.empty() && std::equal(path, path + depth, solution_.begin())) return Answer::yes;
    const auto common = std::mismatch(path, path + depth, node_.begin(), node_.end()).first - path;
    backtrack(static_cast<int>(common));
    node_.assign(path, path + depth);
    const std::uint64_t start = effort.steps();
    while (!contradictory_) {
        if (const Reason conflict = propagate_level(effort)) {
            if (!level()) break;
            analyze(conflict, effort);
            learn();
        } else if (conflicts_ >= next_forgetting_) {
            forget(effort);
        } else if (level() < depth) {
            const Literal literal = literal_at(path, level());
            if (is_true(literal ^ 1)) return Answer::no;
            open_level();
            if (is_open(literal)) push(literal, kDecided);
        } else if (effort.steps() - start > budget) {
            return Answer::unsure;
        } else if (level() > depth && conflicts_ >= next_restart_ &&
                   recent_glue_ > kRestartAbove * usual_glue_) {
            backtrack(depth);
            next_restart_ = conflicts_ + 20;
        } else {
            const bool done = size_ == variables();
            if (leaders_only_ && !whole && (done || ++decisions_ % kDecisionsPerTest == 0)) {
                test_graph(done, effort);
                if (!clause_.empty()) continue;
            }
            if (!done) {
                effort.spend(20), decide();
                continue;
            }
            solution_.clear();
            for (const Layout::Bit& each : layout_.bits) solution_.push_back(!is_true(each.zero));
            return Answer::yes;
        }
    }
    contradictory_ = true;
    return Answer::no;
}

void Learner::backtrack(int to) {
    if (to >= level()) return;
    const unsigned mark = starts_[to];
    for (unsigned at = mark; at < size_; ++at) {
        const Literal literal = trail_[at];
        phases_[literal / 2] = literal & 1;
        activity_.insert(literal / 2);
        if (at < drawn_ && int(literal / 2) < layout_.size()) graph_.toggle(layout_, literal);
    }
    undo(mark);
    levelled_ = std::min(levelled_, mark), drawn_ = std::min(drawn_, mark);
    starts_.resize(to);
}

Learner::Reason Learner::propagate_level(Effort& effort) {
    const Reason conflict = pending_ ? std::exchange(pending_, 0) : propagate(effort);
    effort.spend(2 * (size_ - levelled_));
    for (; levelled_ < size_; ++levelled_) levels_[trail_[levelled_] / 2] = level();
    return conflict;
}

void Learner::decide() {
    unsigned variable;
    do variable = activity_.pop();
    while (!is_open(2 * variable));
    open_level();
    push(2 * variable + phases_[variable], kDecided);
}

// Leaves in `clause_` what it has added.
void Learner::test_graph(bool whole, Effort& effort) {
    for (; drawn_ < size_; ++drawn_)
        if (int(trail_[drawn_] / 2) < layout_.size()) graph_.toggle(layout_, trail_[drawn_]);
    clause_ = clause_against(layout_, graph_, whole, effort);
    if (clause_.empty()) return;
    const auto height = [&](Literal x) { return is_open(x) ? level() + 1 : levels_[x / 2]; };
    std::stable_sort(clause_.begin(), clause_.end(),
                     [&](Literal a, Literal b) { return height(a) > height(b); });
    if (is_true(clause_[0]) || is_open(clause_[1]) || is_true(clause_[1]))
        throw std::logic_error("a witness forces nothing");
    backtrack(levels_[clause_[1] / 2]);
    const Reason reason = attach(clause_, kGlueOfWitness);
    if (is_open(clause_[0]))
        push(clause_[0], reason);
    else
        pending_ = reason, falsified_ = clause_[0];
}

template <class Visit>
void Learner::for_each_cause(Reason reason, Visit visit) {
    if (reason & 1) {
        visit(reason / 2);
        return;
    }
    const Literal* const first = &arena_[reason / 2];
    for (const Literal *at = first, *end = first + first[-1]; at != end; ++at)
        if (!is_true(*at) && !visit(*at)) return;
}

// Leaves in `clause_` the clause to learn, with its only literal of this level first.
void Learner::analyze(Reason reason, Effort& effort) {
    clause_.assign(1, 0);
    int unresolved = 0;
    const auto see = [&](Literal literal) {
        const unsigned variable = literal / 2;
        if (marks_[variable] || !levels_[variable]) return true;
        marks_[variable] = kSeen, marked_.push_back(variable);
        activity_.bump(variable);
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
bool Learner::is_implied(unsigned variable, int depth) {
    if (!levels_[variable] || (depth && marks_[variable] == kSeen)) return true;
    if (reasons_[variable] == kDecided || marks_[variable] == kNotImplied || depth > 100)
        return false;
    bool implied = true;
    for_each_cause(reasons_[variable],
                   [&](Literal cause) { return implied = is_implied(cause / 2, depth + 1); });
    if (depth) marks_[variable] = implied ? kSeen : kNotImplied, marked_.push_back(variable);
    return implied;
}

void Learner::learn() {
    std::sort(clause_.begin() + 1, clause_.end(), [&](Literal a, Literal b) {
        return std::pair(levels_[a / 2], a) > std::pair(levels_[b / 2], b);
    });
    const int node = static_cast<int>(node_.size());  // its levels count as one
    unsigned glue = 1;
    for (std::size_t at = 1; at < clause_.size(); ++at)
        glue += std::max(levels_[clause_[at] / 2], node) !=
                std::max(levels_[clause_[at - 1] / 2], node);
    ++conflicts_;
    recent_glue_ += (glue - recent_glue_) / std::min<std::uint64_t>(conflicts_, 32);
    usual_glue_ += (glue - usual_glue_) / std::min<std::uint64_t>(conflicts_, 4096);
    activity_.decay(kDecay);
    const bool unit = clause_.size() == 1;
    backtrack(unit ? 0 : levels_[clause_[1] / 2]);
    push(clause_[0], unit ? kDecided : attach(clause_, glue));
}

// Keeps the better half of the learned clauses, by glue and size. A glue is the note of its clause.
void Learner::forget(Effort& effort) {
    backtrack(0);
    next_forgetting_ = conflicts_ + 2000 + std::min<std::uint64_t>(++forgettings_ * 20, 5000);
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
