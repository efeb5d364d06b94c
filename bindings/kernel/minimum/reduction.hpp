// Shrinks a set cover without changing the size of its smallest solution.
//
// A row is a thing to cover, given as the ascending list of the columns that cover it. Three rules
// are applied until none fits: a row's only column is taken, a column goes if another has all its
// rows, and a row goes if it has all the columns of another.
#pragma once

#include <vector>

#include "../common/workers.hpp"

namespace isobreak::minimum {

using Indices = std::vector<int>;

struct Reduced {
    struct Row {
        int index;
        Indices columns;  // those that are left
    };
    std::vector<Row> forcing;             // each has just one column
    std::vector<std::vector<Row>> parts;  // no two share a column
};

// Of two columns with the same rows, that of the higher `rank` stays.
Reduced reduce(const std::vector<Indices>& rows, const Indices& rank, Workers& workers);

}  // namespace isobreak::minimum
