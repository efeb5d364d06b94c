// New numbers for the variables of a formula, with no gaps.
#pragma once

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "clauses.hpp"

namespace isobreak {

// `numbers` gives some variables theirs, up to `last`. The others follow in their order, and are
// returned.
inline std::vector<int> renumber(Clauses& clauses, std::unordered_map<int, int> numbers, int last) {
    // An array is faster, but a file may use one variable near 2^31.
    std::vector<int> small(
        std::min<std::size_t>(clauses.highest_variable(), 4 * clauses.literals.size()) + 1);
    std::vector<int> others;
    for (const int literal : clauses.literals) {
        const std::size_t variable = std::abs(literal);
        if (variable < small.size() && std::exchange(small[variable], 1)) continue;
        if (numbers.emplace(variable, 0).second) others.push_back(static_cast<int>(variable));
    }
    std::sort(others.begin(), others.end());
    for (const int variable : others) numbers[variable] = ++last;
    for (const auto& [variable, number] : numbers)
        if (static_cast<std::size_t>(variable) < small.size()) small[variable] = number;
    for (int& literal : clauses.literals) {
        const std::size_t variable = std::abs(literal);
        literal = with_sign_of(
            literal, variable < small.size() ? small[variable] : numbers[std::abs(literal)]);
    }
    return others;
}

}  // namespace isobreak
