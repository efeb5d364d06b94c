// New numbers for the variables of a formula, with no gaps.
#pragma once

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <utility>

#include "../common/clauses.hpp"

namespace isobreak::formula {

struct Renumbered {
    std::optional<std::vector<int>> literals;  // none if no number changes
    std::vector<int> others;
};

// `numbers` gives some variables theirs, up to `last`. The others follow in their order.
inline Renumbered renumber(Span<int> literals, std::unordered_map<int, int> numbers, int last) {
    // An array is faster, but a file may use one variable near 2^31.
    std::vector<int> small(std::min<std::size_t>(highest_in(literals), 4 * literals.size()) + 1);
    std::vector<int> others;
    for (const int literal : literals) {
        const std::size_t variable = std::abs(literal);
        if (variable < small.size() && std::exchange(small[variable], 1)) continue;
        if (numbers.emplace(variable, 0).second) others.push_back(static_cast<int>(variable));
    }
    std::sort(others.begin(), others.end());
    for (const int variable : others) numbers[variable] = ++last;
    const auto stays = [](const auto& entry) { return entry.first == entry.second; };
    if (std::all_of(numbers.begin(), numbers.end(), stays)) return {std::nullopt, others};
    for (const auto& [variable, number] : numbers)
        if (static_cast<std::size_t>(variable) < small.size()) small[variable] = number;
    std::vector<int> renamed(literals.begin(), literals.end());
    for (int& literal : renamed) {
        const std::size_t variable = std::abs(literal);
        literal = with_sign_of(
            literal, variable < small.size() ? small[variable] : numbers[std::abs(literal)]);
    }
    return {std::move(renamed), others};
}

}  // namespace isobreak::formula
