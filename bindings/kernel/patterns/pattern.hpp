// Patterns of any order, derived by union-find where Prolog unifies.
#pragma once

#include <optional>
#include <string>

#include "../common/shape.hpp"

namespace isobreak::patterns {

// A cell is kZero, kOne, or the first position that holds the same variable. In a tournament it
// may hold the negation of that variable, and then has kNegated too.
using Cells = std::vector<int>;
constexpr int kZero = -2, kOne = -1, kNegated = 1 << 30;

constexpr int negated_if(bool negated, int cell) {
    return negated ? cell ^ (cell < 0 ? 1 : kNegated) : cell;
}

struct Pattern {
    Permutation perm;
    int position;
    Cells cells;
};

// The graphs that `perm` makes smaller first at `position`, if there are any.
std::optional<Pattern> derive(const Shape& shape, const Permutation& perm, int position);
inline std::optional<Pattern> derive(const Permutation& perm, int position) {
    return derive(Shape(static_cast<int>(perm.size())), perm, position);
}

int count_variables(const Cells& cells);
bool dominates(const Cells& general, const Cells& specific);

// A byte for each image, and one for the position.
std::string packed_proof(const Pattern& pattern);
// Of graphs, with orders up to kMaxChildOrder.
std::vector<Pattern> unpacked_proofs(std::string_view bytes, int order);

}  // namespace isobreak::patterns
