#include "tester.hpp"

namespace isobreak::canon {

bool Tester::finds_witness(const Partial& graph, int known, Effort& effort) {
    const structure::Ordering& ordering = graph.ordering;
    const int columns = known ? ordering.bits[known - 1].j + 1 : 1;
    const bool found =
        ordering.by_rows
            ? find_row_witness(graph, known, skips_repeats_, images_, effort)
            : find_column_witness(graph.ones(0), columns, ordering.parts, images_, effort);
    assert(!found || makes_smaller(graph, known));
    return counted(found);
}

// While its literals are false, the renamed graph is at most the graph at each bit before the last,
// and smaller there. So the clause is sound even if a test has gone wrong.
Clause Tester::clause_against(const Partial& graph, bool whole, Effort& effort) {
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

void Tester::report(Statistics& statistics) {
    statistics["tests"] += std::exchange(tests_, 0);
    statistics["witnesses"] += std::exchange(witnesses_, 0);
}

bool Tester::counted(bool found) {
    ++tests_;
    if (found) ++witnesses_;
    return found;
}

// The literal that is true if the renamed graph has a 0 at this bit.
Literal Tester::zero_of_source(const Partial& graph, int at) const {
    const structure::Ordering& ordering = graph.ordering;
    const auto& own = ordering.bits[at];
    return ordering.literal(images_[own.i], images_[own.j], own.layer, ordering.complement);
}

bool Tester::makes_smaller(const Partial& graph, int known) const {
    for (int at = 0; at < known; ++at) {
        const bool becomes_zero = graph.trail.is_true(zero_of_source(graph, at));
        if (becomes_zero != graph.trail.is_true(graph.ordering.bits[at].zero)) return becomes_zero;
    }
    return false;
}

}  // namespace isobreak::canon
