// A constraint that depends only on how many variables of each of a few groups are true.
#pragma once

#include <optional>

#include "diagram.hpp"

namespace isobreak::formula {

struct Tally {
    std::vector<std::vector<int>> groups;
    std::vector<std::vector<int>> allowed;  // each has a count for each group
};

// What the clauses say about the inputs, if that is a tally and is found within the budget.
std::optional<Tally> tally_of(const Clauses& clauses, const std::vector<int>& inputs,
                              Effort& effort);

}  // namespace isobreak::formula
