#include "tree.hpp"

namespace isobreak::legacy {

void Tree::start_below(const Adjacency& prefix, int order, Effort& effort) {
    problem_.formula.undo(root_);
    decisions_.clear();
    row_ = 0, column_ = 1;
    while (column_ < order) choose(prefix[column_] >> row_ & 1, effort);
}

int Tree::next(bool descend, Effort& effort) {
    if (problem_.formula.contradictory()) return 0;
    bool consistent = descend;
    do {
        if (!consistent) {
            if (!backtrack(effort)) return 0;
            consistent = true;
        } else if (problem_.formula.is_true(edge_literal(true)) || zero_would_unsort()) {
            consistent = choose(true, effort);
        } else {
            if (problem_.formula.is_open(edge_literal(false)))
                decisions_.push_back({row_, column_, problem_.formula.mark()});
            consistent = choose(false, effort);
        }
    } while (!consistent || row_ != 0);
    return column_;
}

// Gives the next edge its value, and moves on.
bool Tree::choose(bool present, Effort& effort) {
    effort.spend(3);
    if (!problem_.formula.assign(edge_literal(present), effort)) return false;
    graph_[row_] = (graph_[row_] & ~bit(column_)) | Word{present} << column_;
    graph_[column_] = (graph_[column_] & ~bit(row_)) | Word{present} << row_;
    if (++row_ == column_) row_ = 0, ++column_;
    return true;
}

bool Tree::backtrack(Effort& effort) {
    while (!decisions_.empty()) {
        const Decision last = decisions_.back();
        decisions_.pop_back();
        problem_.formula.undo(last.mark);
        row_ = last.row, column_ = last.column;
        if (choose(true, effort)) return true;
    }
    return false;
}

// Sorts the rows of each part, edge by edge: without it, a column would take all its 2^k values.
bool Tree::zero_would_unsort() const {
    if (!problem_.leaders_only) return false;
    const auto decides = [&](int j, int column) {  // between row j and the one before in its part
        const Word earlier = parts()[j] & first_vertices(j);
        if (!earlier) return false;
        const int i = 63 - __builtin_clzll(earlier);
        return i != column && (graph_[i] >> column & 1) && !row_difference(graph_, i, j, column);
    };
    return decides(row_, column_) || decides(column_, row_);
}

}  // namespace isobreak::legacy
