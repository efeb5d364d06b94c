// The tests for a witness as the engines use them. Every witness that prunes passes through here.
#pragma once

#include "witness.hpp"

namespace isobreak::canon {

class Tester {
public:
    explicit Tester(bool skips_repeats = false) : skips_repeats_(skips_repeats) {}

    // The graph's first `known` bits are set, and end a stage. Looks for a witness within those.
    bool finds_witness(const Partial& graph, int known, Effort& effort);
    // For a graph with any bits open: a clause that every leader satisfies, and that is false or
    // has one open literal. It is empty if no witness was found.
    Clause clause_against(const Partial& graph, bool whole, Effort& effort);
    // The last one found. By columns, only the images that it needs are set.
    const Images& witness() const { return images_; }
    void report(Statistics& statistics);

private:
    bool counted(bool found);
    Literal zero_of_source(const Partial& graph, int at) const;
    bool makes_smaller(const Partial& graph, int known) const;

    const bool skips_repeats_;
    Images images_;
    std::uint64_t tests_ = 0, witnesses_ = 0;
};

}  // namespace isobreak::canon
