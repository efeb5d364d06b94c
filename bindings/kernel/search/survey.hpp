// The top of the walk's tree, one order at a time. On a sample of each order's
// prefixes it estimates the walk. On all of them it finds the clauses that the
// formula's prefixes need, which are far fewer than a complete break has.
#pragma once

#include <optional>

#include "tree.hpp"

namespace isobreak {

class Survey {
public:
    struct Level {
        double prefixes, steps;  // scaled up from the sample
        std::uint64_t spent;
        std::vector<Clause> clauses;
    };

    explicit Survey(const Problem& problem) : tree_(problem), last_order_(problem.order) {}

    // Extends at most `sample` prefixes. Gives nothing, and changes nothing, if
    // that takes over `budget` steps. With `explain`, the clauses exclude each
    // rejected prefix whose rows are sorted.
    std::optional<Level> grow(std::size_t sample, std::uint64_t budget, bool explain,
                              Workers& workers);

private:
    void explain_prefix(std::vector<Clause>& clauses, Effort& effort) const;

    Tree tree_;
    const int last_order_;
    int order_ = 1;
    double weight_ = 1;
    std::vector<Word> prefixes_ = {0};  // order_ rows each
};

}  // namespace isobreak
