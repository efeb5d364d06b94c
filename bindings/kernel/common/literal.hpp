// Literals as a solver takes them.
#pragma once

#include "clauses.hpp"

namespace isobreak {

// Twice a variable from 0, plus one if it is negated.
using Literal = unsigned;
using Clause = std::vector<Literal>;

inline Literal literal_of(int dimacs) { return static_cast<Literal>(slot(dimacs)) - 2; }
inline int dimacs_of(Literal x) { return (x & 1 ? -1 : 1) * static_cast<int>(x / 2 + 1); }

inline void sort_without_repeats(Clause& clause) {
    std::sort(clause.begin(), clause.end());
    clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
}

}  // namespace isobreak
