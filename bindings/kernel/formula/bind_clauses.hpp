// Python holds clauses as two strings of bytes: their sizes, and their literals.
#pragma once

#include <climits>
#include <cstring>

#include "../common/binding.hpp"
#include "clauses.hpp"

namespace isobreak {

using Flat = std::pair<nb::bytes, nb::bytes>;

inline Span<int> numbers_in(const nb::bytes& bytes) {
    const int* const first = static_cast<const int*>(bytes.data());
    return {first, first + bytes.size() / sizeof(int)};
}

inline nb::bytes bytes_of(const std::vector<int>& numbers) {
    return nb::bytes(numbers.data(), numbers.size() * sizeof(int));
}

inline Clauses clauses_from(const Flat& flat) {
    Clauses clauses;
    const Span<int> literals = numbers_in(flat.second);
    clauses.literals.assign(literals.begin(), literals.end());
    for (const int size : numbers_in(flat.first))
        clauses.starts.push_back(clauses.starts.back() + static_cast<unsigned>(size));
    require(clauses.starts.back() == literals.size(), "the sizes do not fit the literals");
    for (const int literal : literals) require(literal && literal != INT_MIN, "not a literal");
    return clauses;
}

inline Flat flat_of(const Clauses& clauses) {
    std::vector<int> sizes(clauses.size());
    for (std::size_t at = 0; at < sizes.size(); ++at)
        sizes[at] = static_cast<int>(clauses[at].size());
    return {bytes_of(sizes), bytes_of(clauses.literals)};
}

}  // namespace isobreak
