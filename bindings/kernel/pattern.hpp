// Patterns of any order, derived by union-find where Prolog unifies.
#pragma once

#include <optional>

#include "graph.hpp"

namespace isobreak {

// A cell is kZero, kOne, or the first position that holds the same variable.
using Cells = std::vector<int>;
constexpr int kZero = -2, kOne = -1;

struct Pattern {
    Permutation perm;
    int position;
    Cells cells;
};

// The graphs that `perm` makes smaller first at `position`, if there are any.
std::optional<Pattern> derive(const Permutation& perm, int position);

int count_variables(const Cells& cells);

}  // namespace isobreak
