// How release 0.2.0 split a search. Its checkpoints hold only hashes of their pieces and settings,
// so resuming one takes the same choices, down to the count of steps. Nothing else uses this
// folder, and what it computes must not change.
#pragma once

#include <optional>
#include <utility>

#include "tree.hpp"

namespace isobreak::legacy {

class Survey {
public:
    explicit Survey(const Problem& problem)
        : tree_(problem), last_order_(problem.order), complement_(problem.complement) {}

    // Extends at most `sample` prefixes by a vertex. Gives the estimated steps of that
    // order and the steps spent, or nothing if those would be over `budget`.
    std::optional<std::pair<double, std::uint64_t>> grow(std::size_t sample, std::uint64_t budget,
                                                         Workers& workers);
    std::vector<std::string> prefixes() const;

private:
    Adjacency prefix(std::size_t index) const;

    Tree tree_;
    const int last_order_;
    const bool complement_;
    int order_ = 1;
    double weight_ = 1;
    std::vector<Word> prefixes_ = {0};  // order_ rows each
};

}  // namespace isobreak::legacy
