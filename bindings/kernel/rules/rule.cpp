#include "rule.hpp"

namespace isobreak {

// After so many silences, a rule rests for as long as its test took, and at most 30 times that.
constexpr std::uint64_t kSilencesPerRest = 8, kLongestRest = 30;

Rules::Rules(const Rules& other) : known(other.known) {
    for (const auto& [follows, maker] : other.makers_) add(follows, maker);
}

void Rules::add(bool follows, Maker maker) {
    if (follows)
        following_.push_back(maker());
    else
        asked_.push_back({maker(), std::vector<Patience>(known.shape.size() + 1)});
    makers_.emplace_back(follows, std::move(maker));
}

bool Rules::follow(Literal literal, Effort& effort) {
    const auto [i, j] = known.pair_of(literal);
    const std::size_t explained = known.reasons.size();
    known.forced.clear();
    for (const auto& rule : following_)
        if (!rule->follow(known, i, j, ~literal & 1, effort)) return false;
    effort.spend(2 * following_.size() + 4 * known.forced.size() + known.reasons.size() -
                 explained);
    return true;
}

bool Rules::object(bool whole, int stage, Clause* reason, Effort& effort) {
    clock_ += effort.steps() - (effort.steps() < last_steps_ ? 0 : last_steps_);
    last_steps_ = effort.steps();
    for (Asked& each : asked_) {
        Patience& patience = each.by_stage[stage];
        if (!whole && clock_ < patience.rests_until) continue;
        const std::uint64_t before = effort.steps();
        if (each.rule->objects(known, whole, reason, effort)) return patience = {}, true;
        const std::uint64_t rests = std::min(++patience.silences / kSilencesPerRest, kLongestRest);
        if (!whole) patience.rests_until = clock_ + (1 + rests) * (effort.steps() - before);
    }
    return false;
}

}  // namespace isobreak
