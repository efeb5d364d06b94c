// A set cover that can gain rows, and is improved by simulated annealing.
//
// The cover stays whole. A move adds a column and drops those that this makes
// redundant; if there is none, the move is usually taken back. Moves are local,
// so the search scales to the many loosely tied parts of a large break.
#pragma once

#include <random>
#include <vector>

#include "../common/workers.hpp"

namespace isobreak {

class SetCover {
public:
    using Indices = std::vector<int>;

    // The row may be uncovered until `repair`.
    void add_row(Indices columns);
    void choose(int column);
    // Covers each uncovered row by its column that gains the most.
    void repair();
    // `heat` is the chance, at the first pass over the columns, to keep a larger cover.
    void anneal(int passes, double heat, Workers& workers);

    bool is_chosen(int column) const { return columns_[column].chosen; }
    int columns() const { return static_cast<int>(columns_.size()); }
    const std::vector<Indices>& rows() const { return rows_; }

private:
    struct Column {
        Indices rows;
        int alone = 0;  // if chosen: the rows that no other chosen column covers
        bool chosen = false;
    };
    struct Covering {
        int count = 0;
        int columns = 0;  // the xor of the chosen ones, which is the column if there is one
    };

    void drop(int column);
    bool drop_if_redundant(int column);
    Indices worthy_columns() const;

    std::vector<Indices> rows_;
    std::vector<Covering> covering_;
    std::vector<Column> columns_;
    Indices freed_;  // by the last `choose`
    std::mt19937_64 random_;
};

// Rows of which no two share a column, so that every cover has a column for each.
std::vector<int> disjoint_rows(const std::vector<SetCover::Indices>& rows, int columns);

}  // namespace isobreak
