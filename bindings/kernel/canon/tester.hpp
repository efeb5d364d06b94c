// The tests for a witness as the engines use them. Every witness that prunes passes through here.
#pragma once

#include "witness.hpp"

namespace isobreak::canon {

class Tester {
public:
    explicit Tester(bool skips_repeats = false) : skips_repeats_(skips_repeats) {}

    // The graph's first `known` bits are set, and end a stage. Looks for a witness within those.
    bool finds_witness(const Partial& graph, int known, Effort& effort) {
        const structure::Ordering& ordering = graph.ordering;
        const int columns = known ? ordering.bits[known - 1].j + 1 : 1;
        const bool found =
            ordering.by_rows
                ? find_row_witness(graph, known, skips_repeats_, images_, effort)
                : find_column_witness(graph.ones(0), columns, ordering.parts, images_, effort);
        assert(!found || makes_smaller(graph, known));
        return counted(found);
    }

    // For a graph with any bits open: a clause that every leader satisfies, and that is false or
    // has one open literal. It is empty if no witness was found.
    //
    // While its literals are false, the renamed graph is at most the graph at each bit before the
    // last, and smaller there. So the clause is sound even if a test has gone wrong.
    Clause clause_against(const Partial& graph, bool whole, Effort& effort) {
        const int size = graph.ordering.size();
        Clause clause;
        if (whole ? !finds_witness(graph, size, effort)
                  : !counted(find_open_witness(graph, images_, effort)))
            return clause;
        for (int at = 0; at < size; ++at) {
            const Literal own = graph.ordering.bits[at].zero, source = zero_of_source(graph, at);
            if (own == source) continue;
            const bool both_zero = graph.trail.is_true(own) && graph.trail.is_true(source);
            const bool both_one = graph.trail.is_false(own) && graph.trail.is_false(source);
            if (!both_zero) clause.push_back(own);
            if (!both_one) clause.push_back(source ^ 1);
            if (both_zero || both_one) continue;
            effort.spend(cost::kWitnessClause(clause.size()));
            sort_without_repeats(clause);
            return clause;
        }
        throw std::logic_error("a witness leaves the graph as it is");
    }

    // The last one found. By columns, only the images that it needs are set.
    const Images& witness() const { return images_; }

    void report(Statistics& statistics) {
        statistics["tests"] += std::exchange(tests_, 0);
        statistics["witnesses"] += std::exchange(witnesses_, 0);
    }

private:
    bool counted(bool found) {
        ++tests_;
        if (found) ++witnesses_;
        return found;
    }

    // The literal that is true if the renamed graph has a 0 at this bit.
    Literal zero_of_source(const Partial& graph, int at) const {
        const structure::Ordering& ordering = graph.ordering;
        const auto& own = ordering.bits[at];
        return ordering.literal(images_[own.i], images_[own.j], own.layer, ordering.complement);
    }

    bool makes_smaller(const Partial& graph, int known) const {
        for (int at = 0; at < known; ++at) {
            const bool becomes_zero = graph.trail.is_true(zero_of_source(graph, at));
            if (becomes_zero != graph.trail.is_true(graph.ordering.bits[at].zero))
                return becomes_zero;
        }
        return false;
    }

    const bool skips_repeats_;
    Images images_;
    std::uint64_t tests_ = 0, witnesses_ = 0;
};

}  // namespace isobreak::canon
