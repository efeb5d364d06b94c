#include "enforcer.hpp"

namespace isobreak::rules {

Enforcer::Enforcer(const Rules& rules, const structure::Ordering& ordering, sat::Trail& trail,
                   bool explaining)
    : trail_(trail), graph_(ordering, trail), reasons_(trail, explaining && !rules.empty()) {
    for (const Recipe& each : rules) {
        if (each.color < 0 || each.color >= ordering.colors)
            throw std::invalid_argument("no such color");
        std::unique_ptr<Rule> rule = each.make(View(graph_, each.color, reasons_));
        const Rule::Role role = rule->role;
        auto& peers = role == Rule::kFollows ? following_
                      : role == Rule::kReads ? reading_
                                             : objecting_;
        peers.push_back({each, std::move(rule)});
    }
    for (Active& each : objecting_) each.by_stage.resize(ordering.size() + 1);
}

// Each literal that the rule forces is a pruning, and so is a conflict.
template <class Call>
bool Enforcer::counted(Active& active, Effort& effort, Call is_consistent) {
    const std::uint64_t steps = effort.steps(), size = trail_.size();
    const bool consistent = is_consistent(*active.rule);
    active.steps += effort.steps() - steps;
    active.prunings += trail_.size() - size + (consistent ? 0 : 1);
    return consistent;
}

// Once something is forced, the clauses go first again, since they cost less.
bool Enforcer::propagate(Effort& effort) {
    const unsigned size = trail_.size();
    if (!read(effort)) return false;
    if (following_.empty()) return true;
    graph_.catch_up();
    while (followed_ < size && trail_.size() == size)
        if (!follow(trail_[followed_++], effort)) return false;
    return true;
}

bool Enforcer::propagate_only(Literal literal, Effort& effort) {
    if (!read(effort)) return false;
    graph_.catch_up();
    return follow(literal, effort);
}

bool Enforcer::read(Effort& effort) {
    for (Active& each : reading_)
        if (!counted(each, effort, [&](Rule& rule) { return rule.read(effort); })) return false;
    return true;
}

bool Enforcer::follow(Literal literal, Effort& effort) {
    if (!graph_.ordering.is_entry(literal)) return true;
    const structure::Ordering::Entry entry = graph_.ordering.entries[literal / 2];
    const auto follows = [&](Rule& rule) {
        return rule.follow(entry.i, entry.j, literal % 2 == 0, effort);
    };
    std::uint64_t steps = 0;
    for (Active& each : following_) {
        if (each.recipe.color != entry.color) continue;
        const unsigned size = trail_.size();
        reasons_.steps = 0;
        if (!counted(each, effort, follows)) return false;
        const std::uint64_t forcing = cost::kFollow(trail_.size() - size) + reasons_.steps;
        each.steps += forcing;
        steps += forcing;
    }
    effort.spend(steps);
    return true;
}

void Enforcer::undo(unsigned size) {
    graph_.undo(size);
    followed_ = std::min(followed_, size);
    for (Active& each : reading_) each.rule->unread(size);
}

bool Enforcer::objects(bool whole, int stage, Clause* reason, Effort& effort) {
    if (objecting_.empty()) return false;
    graph();
    clock_ += effort.steps() - (effort.steps() < last_steps_ ? 0 : last_steps_);
    last_steps_ = effort.steps();
    for (Active& each : objecting_) {
        Patience& patience = each.by_stage[stage];
        if (!whole && clock_ < patience.rests_until) continue;
        const std::uint64_t before = effort.steps();
        if (!counted(each, effort,
                     [&](Rule& rule) { return !rule.objects(whole, reason, effort); })) {
            patience = {};
            return true;
        }
        const auto rests =
            std::min(++patience.silences / tuning::kSilencesPerRest, tuning::kLongestRest);
        if (!whole) patience.rests_until = clock_ + (1 + rests) * (effort.steps() - before);
    }
    return false;
}

const structure::Partial& Enforcer::graph() {
    graph_.catch_up();
    assert(graph_.matches_trail());
    return graph_;
}

void Enforcer::report(Statistics& statistics) {
    for (std::vector<Active>* const peers : {&following_, &objecting_, &reading_})
        for (Active& each : *peers) {
            statistics["steps in " + each.recipe.name] += std::exchange(each.steps, 0);
            statistics["prunings by " + each.recipe.name] += std::exchange(each.prunings, 0);
        }
}

}  // namespace isobreak::rules
