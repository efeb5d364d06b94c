// A node of a diagram while it is built: for each class, the values that the variables still in
// use can take. Each such way is a row.
#pragma once

#include <map>

#include "diagram.hpp"

namespace isobreak::formula {

struct Table {
    using Column = std::vector<unsigned char>;

    Diagram::Node node;
    std::vector<unsigned> class_of;  // by row; a clause that a row violates sets it to 0
    std::map<int, Column> columns;   // by variable
    bool reduced = true;
    std::map<int, bool> better = {};  // the value that satisfies all of a variable's other clauses

    static Table of_input(int variable, int index) {
        return {{index, -1, -1, 3, {1, 2}}, {1, 2}, {{variable, {0, 1}}}};
    }
    static Table of_free(int variable) {
        return {{-1, -1, -1, 2, {1}}, {1, 1}, {{variable, {0, 1}}}};
    }
    static Table of_nothing() { return {{-1, -1, -1, 2, {1}}, {1}, {}}; }

    // Each row of the one with each row of the other. Their nodes move to the diagram.
    static Table product(Table left, Table right, Diagram& diagram, Effort& effort);

    std::size_t rows() const { return class_of.size(); }

    // The rows in which all these literals are false.
    Column falsifying(Span<int> literals, Effort& effort) const;
    void remove(const Column& rows);

    // Drops the rows that are removed, repeated, or worse than another of their class. Then merges
    // the classes that have the same rows.
    void reduce(Effort& effort);

private:
    void keep_best(std::vector<unsigned>& members, const std::vector<unsigned>& row_of,
                   Effort& effort) const;
};

}  // namespace isobreak::formula
