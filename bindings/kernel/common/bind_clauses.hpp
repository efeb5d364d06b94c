// Python holds clauses as two strings of bytes: their sizes, and their literals.
#pragma once

#include <climits>
#include <cstring>

#include "binding.hpp"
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

// Valid for as long as the bytes are.
inline ClauseView view_of(const Flat& flat) {
    const ClauseView view = {numbers_in(flat.first), numbers_in(flat.second)};
    std::size_t total = 0;
    for (const int size : view.sizes) total += static_cast<unsigned>(size);
    require(total == view.literals.size() && total <= INT_MAX, "the sizes do not fit the literals");
    int wrong = 0;  // no early exit, so that the loop is vectorized
    for (const int literal : view.literals) wrong |= !literal || literal == INT_MIN;
    require(!wrong, "not a literal");
    return view;
}

inline Clauses clauses_from(const Flat& flat) {
    const ClauseView view = view_of(flat);
    Clauses clauses;
    clauses.literals.assign(view.literals.begin(), view.literals.end());
    clauses.starts.reserve(view.sizes.size() + 1);
    for (const int size : view.sizes) clauses.starts.push_back(clauses.starts.back() + size);
    return clauses;
}

inline Flat flat_of(const Clauses& clauses) {
    std::vector<int> sizes(clauses.size());
    for (std::size_t at = 0; at < sizes.size(); ++at)
        sizes[at] = static_cast<int>(clauses[at].size());
    return {bytes_of(sizes), bytes_of(clauses.literals)};
}

}  // namespace isobreak
