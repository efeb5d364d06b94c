// Patterns as Python sees them, where vertices and positions count from 1.
#pragma once

#include <numeric>
#include <unordered_map>

#include "../common/binding.hpp"
#include "pattern.hpp"

namespace isobreak::patterns {

using Proof = std::pair<std::vector<int>, int>;
using Conditions = std::tuple<std::vector<int>, std::vector<int>, std::vector<std::pair<int, int>>>;

inline std::optional<Pattern> derive_from(const Shape& shape, Proof proof) {
    auto& [perm, position] = proof;
    const int order = static_cast<int>(perm.size());
    require(order == shape.order, "the permutation has another order");
    std::vector<bool> seen(order);
    for (int& image : perm) {
        require(1 <= image && image <= order && !seen[image - 1], "not a permutation");
        seen[--image] = true;
    }
    require(1 <= position && position <= shape.size(), "no such position");
    return derive(shape, perm, position - 1);
}

// The first position of a pair is negative if the two cells are opposite.
inline Cells cells_from(const Conditions& conditions, const Shape& shape) {
    Cells cells(shape.size());
    std::iota(cells.begin(), cells.end(), 0);
    const auto& [ones, zeros, equal] = conditions;
    for (const int at : ones) cells.at(at - 1) = kOne;
    for (const int at : zeros) cells.at(at - 1) = kZero;
    for (const auto& [first, repeat] : equal) {
        require(first > 0 || shape.kind == Kind::tournament, "only a tournament has negations");
        require(first && -repeat < first && first < repeat, "a repeat must follow its variable");
        cells.at(repeat - 1) = negated_if(first < 0, std::abs(first) - 1);
    }
    return cells;
}

inline nb::tuple images_of(const Permutation& perm) {
    nb::list images;
    for (const int image : perm) images.append(image + 1);
    return nb::tuple(images);
}

// Patterns share most of their pairs of equal positions. Sharing the tuples too
// saves most of the memory and time that a large break costs in Python.
class ConditionWriter {
public:
    nb::tuple operator()(const Cells& cells) {
        nb::list ones, zeros, equal;
        for (int here = 0; here < static_cast<int>(cells.size()); ++here) {
            if (cells[here] == kOne)
                ones.append(here + 1);
            else if (cells[here] == kZero)
                zeros.append(here + 1);
            else if (cells[here] != here)
                equal.append(pair(cells[here], here));
        }
        return nb::make_tuple(nb::tuple(ones), nb::tuple(zeros), nb::tuple(equal));
    }

private:
    nb::handle pair(int first, int repeat) {
        nb::object& known = pairs_[Word(first) << 32 | Word(repeat)];
        const int from_one = first & kNegated ? -(first - kNegated + 1) : first + 1;
        if (!known.is_valid()) known = nb::make_tuple(from_one, repeat + 1);
        return known;
    }

    std::unordered_map<Word, nb::object> pairs_;
};

}  // namespace isobreak::patterns
