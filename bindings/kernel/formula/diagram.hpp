// What some clauses say about their inputs, whatever values the helpers take.
//
// It is a decision diagram over a tree of the inputs, not over a line of them, so totalizers and
// sorting networks are as small as sequential counters. Each node sorts the assignments of the
// inputs below it into classes that the other clauses cannot tell apart.
#pragma once

#include "../common/clauses.hpp"
#include "../common/effort.hpp"

namespace isobreak::formula {

struct Diagram {
    // Class 0 holds the assignments that violate a clause.
    struct Node {
        int input;         // its index, for a leaf that has one; otherwise -1
        int left, right;   // earlier nodes, or -1 for a leaf
        unsigned classes;  // with class 0
        std::vector<unsigned>
            of;  // a leaf's class for each value, or that for each pair of classes
    };
    std::vector<Node> nodes;  // the last is the root
};

// The clauses repeat no variable. Throws OverBudget if they are not shaped like a counter.
Diagram diagram_of(const Clauses& clauses, const std::vector<int>& inputs, Effort& effort);

}  // namespace isobreak::formula
