// Patterns of any order, derived by union-find where Prolog unifies.
#pragma once

#include <optional>
#include <string>

#include "../common/graph.hpp"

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
bool dominates(const Cells& general, const Cells& specific);

// A byte for each image, and one for the position. For orders up to kMaxChildOrder.
std::string packed_proof(const Pattern& pattern);
std::vector<Pattern> unpacked_proofs(std::string_view bytes, int order);

}  // namespace isobreak
