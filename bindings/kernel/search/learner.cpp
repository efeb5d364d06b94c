#include "learner.hpp"

#include "witness.hpp"

namespace isobreak {

// A test that finds nothing is followed by ten times as many steps with none.
constexpr unsigned kDecisionsPerTest = 3, kRestPerTest = 10;

Learner::Learner(const std::pair<Clauses, int>& formula, const Rules& rules, const Layout& layout,
                 bool leaders_only, Effort& effort)
    : Cdcl(formula.first, formula.second, formula.second, rules, effort),
      layout_(layout),
      leaders_only_(leaders_only),
      graph_(layout) {
    for (int at = 0; at < layout.size(); ++at) {
        const Literal zero = layout.bits[at].zero;
        activity_.bump(zero / 2, 1e-6 * (layout.size() - at));
        phases_[zero / 2] = zero & 1;
    }
}

Answer Learner::has_solution(const char* path, int depth, std::uint64_t budget, Effort& effort) {
    if (!solution_.empty() && std::equal(path, path + depth, solution_.begin())) return Answer::yes;
    return search(path, depth, depth < layout_.size(), budget,
                  effort);  // the walk tests its leaves
}

Answer Learner::search(const char* path, int depth, bool testing, std::uint64_t budget,
                       Effort& effort) {
    const auto common = std::mismatch(path, path + depth, node_.begin(), node_.end()).first - path;
    backtrack(static_cast<int>(common));
    node_.assign(path, path + depth);
    assumed_ = depth;
    const std::uint64_t start = effort.steps();
    std::uint64_t rests_until = 0;
    while (!contradictory_) {
        if (const Reason conflict = propagate_level(effort)) {
            resolve(conflict, effort);
        } else if (is_time_to_forget()) {
            forget(effort);
        } else if (level() < depth) {
            const Literal literal = literal_at(path, level());
            if (is_true(literal ^ 1)) return Answer::no;
            open_level();  // each bit of the node has a level, even if it follows
            if (is_open(literal)) push(literal, kDecided);
        } else if (effort.steps() - start > budget || has_enough_) {
            return Answer::unsure;
        } else if (!restarts(depth)) {
            const bool done = size_ == variables();
            const std::uint64_t before = effort.steps();
            const bool is_due = ++decisions_ % kDecisionsPerTest == 0 && before >= rests_until;
            if (testing && (done || is_due)) {
                if (rejects(done, effort)) continue;
                rests_until = effort.steps() + kRestPerTest * (effort.steps() - before);
            }
            if (done ? blocks_solution(effort) : decide(effort)) continue;
            solution_.clear();
            for (const Layout::Bit& each : layout_.bits) solution_.push_back(!is_true(each.zero));
            return Answer::yes;
        }
    }
    return Answer::no;
}

void Learner::before_undoing(unsigned mark) {
    for (; drawn_ > mark; --drawn_)
        if (int(trail_[drawn_ - 1] / 2) < layout_.size())
            graph_.toggle(layout_, trail_[drawn_ - 1]);
}

// Takes in a clause against the graph, from a witness or a rule.
bool Learner::rejects(bool whole, Effort& effort) {
    Clause clause;
    if (leaders_only_) {
        for (; drawn_ < size_; ++drawn_)
            if (int(trail_[drawn_] / 2) < layout_.size()) graph_.toggle(layout_, trail_[drawn_]);
        Images images;
        clause = clause_against(layout_, graph_, whole, images, effort);
        if (record_ && !clause.empty()) {
            Permutation named(layout_.order);
            for (int v = 0; v < layout_.order; ++v)
                named[layout_.vertex[v]] = layout_.vertex[images[v]];
            record_->use_witness(clause, named);
        }
    }
    if (clause.empty()) {
        if (!rules_.object(whole, 0, &clause, effort)) return false;
        effort.spend(20 * clause.size()), ++taken_in_;
        if (record_) record_->use_reason(clause);
    }
    take_in(std::move(clause));
    return true;
}

}  // namespace isobreak
