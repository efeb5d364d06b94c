// Clauses in two flat arrays. A literal is as in DIMACS.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <vector>

namespace isobreak {

template <class Item>
struct Span {
    const Item *first, *last;

    Span(const Item* first, const Item* last) : first(first), last(last) {}
    Span(const std::vector<Item>& all) : Span(all.data(), all.data() + all.size()) {}
    const Item* begin() const { return first; }
    const Item* end() const { return last; }
    std::size_t size() const { return last - first; }
    Item operator[](std::size_t at) const { return first[at]; }
};

inline int highest_in(Span<int> literals) {
    int highest = 0;
    for (const int literal : literals) highest = std::max(highest, std::abs(literal));
    return highest;
}

// Clauses that someone else holds, to be read in their order.
struct ClauseView {
    Span<int> sizes, literals;

    template <class Visit>
    void for_each(Visit visit) const {
        const int* first = literals.begin();
        for (const int size : sizes) {
            visit(Span<int>(first, first + size));
            first += size;
        }
    }
};

struct Clauses {
    std::vector<int> literals;
    std::vector<std::size_t> starts = {0};

    std::size_t size() const { return starts.size() - 1; }
    Span<int> operator[](std::size_t at) const {
        return {literals.data() + starts[at], literals.data() + starts[at + 1]};
    }
    void add(Span<int> clause) {
        literals.insert(literals.end(), clause.begin(), clause.end());
        end_clause();
    }
    void end_clause() { starts.push_back(literals.size()); }

    int highest_variable() const { return highest_in(literals); }
};

// A place for each literal in an array.
inline std::size_t slot(int literal) { return 2 * std::size_t(std::abs(literal)) + (literal < 0); }

inline int with_sign_of(int literal, int variable) { return literal < 0 ? -variable : variable; }

}  // namespace isobreak
