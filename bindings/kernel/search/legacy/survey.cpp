#include "survey.hpp"

#include <random>

#include "../lines.hpp"

namespace isobreak::legacy {

std::optional<std::pair<double, std::uint64_t>> Survey::grow(std::size_t sample,
                                                             std::uint64_t budget,
                                                             Workers& workers) try {
    if (order_ >= last_order_) return std::nullopt;
    Effort effort(workers, budget);
    const std::size_t count = prefixes_.size() / order_, taken = std::min(count, sample);
    std::mt19937_64 random(order_);
    std::vector<Word> children;
    double steps = 0;
    for (std::size_t stratum = 0; stratum < taken; ++stratum) {
        tree_.start_below(prefix((stratum * count + random() % count) / taken), order_, effort);
        const std::uint64_t before = effort.steps();
        for (bool first = true; tree_.next(first, effort); first = false)
            if (tree_.accepts_prefix(effort) &&
                (order_ + 1 < last_order_ || tree_.can_finish(effort) != Propagator::Answer::no))
                children.insert(children.end(), tree_.graph().begin(),
                                tree_.graph().begin() + order_ + 1);
        steps += static_cast<double>(effort.steps() - before);
    }
    if (taken < count) weight_ *= static_cast<double>(count) / static_cast<double>(taken);
    prefixes_ = std::move(children);
    ++order_;
    return std::pair(steps * weight_, effort.steps());
} catch (const OverBudget&) {
    return std::nullopt;
}

std::vector<std::string> Survey::prefixes() const {
    std::vector<std::string> lines;
    for (std::size_t index = 0; index < prefixes_.size() / order_; ++index) {
        const Adjacency graph = prefix(index);
        append_line(lines.emplace_back(), Shape(order_),
                    [&](int i, int j) { return (graph[i] >> j & 1) != complement_; });
    }
    return lines;
}

Adjacency Survey::prefix(std::size_t index) const {
    Adjacency graph = {};
    std::copy_n(&prefixes_[index * order_], order_, graph.begin());
    return graph;
}

}  // namespace isobreak::legacy
