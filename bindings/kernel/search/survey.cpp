#include "survey.hpp"

#include <cstdlib>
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
                if (explain) explain_prefix(level.clauses, effort);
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

void Survey::explain_prefix(std::vector<Clause>& clauses, Effort& effort) const {
    const Adjacency& graph = tree_.graph();
    const int order = order_ + 1;
    std::vector<char> edges = {0};
    for (int j = 1; j < order; ++j)
        for (int i = 0; i < j; ++i) edges.push_back(static_cast<char>(graph[j] >> i & 1));
    const auto violated = [&](const Clause& clause) {
        // The last positions tell siblings apart, and they are at both ends of a sorted clause.
        const auto holds = [&](int literal) { return edges[std::abs(literal)] == (literal > 0); };
        return !holds(clause.back()) && std::none_of(clause.begin(), clause.end(), holds);
    };
    const auto known = std::find_if(clauses.rbegin(), clauses.rend(), violated);
    effort.spend(2 * (known - clauses.rbegin()));
    if (known == clauses.rend())
        clauses.push_back(witness_clause(graph, order, tree_.parts(), effort));
}

}  // namespace isobreak
