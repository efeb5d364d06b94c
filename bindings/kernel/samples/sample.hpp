// A sample of the graphs that a break leaves, as a covering problem: its *rows* are the graphs,
// and each *column* is a pattern with the rows that it covers.
#pragma once

#include "labelings.hpp"

namespace isobreak::samples {

using Rows = std::vector<Slice>;  // a set of rows, with a slice for each block

class Sample {
public:
    // About so many rows, unless the break seems to leave nothing.
    Sample(const Labelings& labelings, const std::vector<Stratum>& strata, std::size_t rows,
           Word seed, Workers& workers);

    std::size_t size() const { return blocks.size() * kBlock; }
    void add(const std::vector<Test>& tests, Workers& workers);

    // The rows of a column that no taken column covers.
    std::size_t gain(std::size_t column) const { return covered(column, 0); }
    // The rows that a taken column covers alone.
    std::size_t loss(std::size_t column) const { return covered(column, 1); }
    void take(std::size_t column);
    void release(std::size_t column);
    // Replaces each of these taken columns by one that does clearly better, while there is one.
    // A column's rows count by its weight.
    void swap(std::vector<std::size_t>& taken, const std::vector<float>& weights, Workers& workers);

    Rows uncovered() const;
    void add_lost_rows(std::size_t column, Rows& rows) const;

    const Shape shape;
    std::vector<std::vector<Slice>> blocks;
    double labelings = 0;  // the estimate of Labelings::draw
    std::size_t left = 0;  // the rows that no taken column covers

private:
    std::size_t covered(std::size_t column, std::uint32_t times) const;

    std::vector<std::vector<std::uint32_t>> columns_;
    std::vector<std::uint32_t> times_;  // how many taken columns cover each row
};

}  // namespace isobreak::samples
