#include "survey.hpp"

#include <random>

namespace isobreak {

std::optional<Survey::Level> Survey::grow(std::size_t sample, std::uint64_t budget, bool explain,
                                          Workers& workers) try {
    if (order_ >= last_order_) return std::nullopt;
    Effort effort(workers, budget);
    const std::size_t count = prefixes_.size() / order_, taken = std::min(count, sample);
    std::mt19937_64 random(order_);
    std::vector<Word> children;
    Level level = {};
    for (std::size_t stratum = 0; stratum < taken; ++stratum) {
        const std::size_t index = (stratum * count + random() % count) / taken;
        Adjacency prefix = {};
        std::copy_n(&prefixes_[index * order_], order_, prefix.begin());
        tree_.start_below(prefix, order_, effort);
        const std::uint64_t before = effort.steps();
        for (bool first = true; tree_.next(first, effort); first = false) {
            if (!tree_.accepts_prefix(effort)) {
                if (explain) explain_prefix(level.patterns, effort);
            } else if (order_ + 1 < last_order_ ||
                       tree_.can_finish(effort) != Propagator::Answer::no) {
                children.insert(children.end(), tree_.graph().begin(),
                                tree_.graph().begin() + order_ + 1);
            }
        }
        level.steps += static_cast<double>(effort.steps() - before);
    }
    if (taken < count) weight_ *= static_cast<double>(count) / static_cast<double>(taken);
    prefixes_ = std::move(children);
    level.prefixes = weight_ * static_cast<double>(prefixes_.size() / ++order_);
    level.steps *= weight_;
    level.spent = effort.steps();
    return level;
} catch (const OverBudget&) {
    return std::nullopt;
}

void Survey::explain_prefix(std::vector<Pattern>& patterns, Effort& effort) const {
    const Adjacency& graph = tree_.graph();
    const int order = order_ + 1;
    // Laid out so that a cell, constants included, indexes its value.
    std::vector<char> values = {0, 1};
    for (int j = 1; j < order; ++j)
        for (int i = 0; i < j; ++i) values.push_back(static_cast<char>(graph[j] >> i & 1));
    const char* const value = values.data() - kZero;
    const auto covers = [&](const Pattern& pattern) {
        int at = edge_count(order) - 1;
        while (at >= 0 && value[pattern.cells[at]] == value[at]) --at;
        return at < 0;
    };
    const auto covering = std::find_if(patterns.rbegin(), patterns.rend(), covers);
    effort.spend(4 * (covering - patterns.rbegin()));
    if (covering == patterns.rend()) patterns.push_back(*general_witness(graph, order, effort));
}

}  // namespace isobreak
