// How release 0.2.0 split a search. Its checkpoints hold only a hash of each piece, so the pieces
// must be found again exactly, and what this folder computes must never change.
//
// A *start* is a graph on the first vertices that is a lex-leader by columns, and that a short
// search does not refute. That depends on no count of steps, so tuning cannot reach it.
#include "../canon/witness.hpp"
#include "../common/bind_clauses.hpp"
#include "propagator.hpp"

namespace isobreak::compat {
namespace {

struct Starts {
    Propagator propagator;
    Effort& effort;
    PartMasks parts;
    int order;
    bool complement, leaders_only;
    Adjacency graph = {};
    std::vector<int> cube = {};
    std::vector<std::vector<int>> found = {};

    // Tries both values of the edge (i, j), the smaller first.
    void extend(int i, int j) {
        if (i == j) return finish_column(j);
        for (const bool value : {false, true}) {
            if (!value && leaders_only && (must_be_one(i, j) || must_be_one(j, i))) continue;
            const std::size_t mark = propagator.mark();
            const int edge = position(i, j);
            graph[i] = value ? graph[i] | bit(j) : graph[i] & ~bit(j);
            graph[j] = value ? graph[j] | bit(i) : graph[j] & ~bit(i);
            cube.push_back(value == complement ? -(edge + 1) : edge + 1);
            if (propagator.assign(2 * edge + (value == complement))) extend(i + 1, j);
            cube.pop_back();
            propagator.undo(mark);
        }
    }

    void finish_column(int j) {
        canon::Images images;
        if (leaders_only && canon::find_column_witness(graph, j + 1, parts, images, effort)) return;
        if (j + 1 < order)
            extend(0, j + 1);
        else if (!propagator.is_soon_refuted())
            found.push_back(cube);
    }

    // In a lex-leader, a row is at least the one before it in its part. This only saves time.
    bool must_be_one(int row, int column) const {
        const Word earlier = parts[row] & first_vertices(row);
        const int before = earlier ? highest_bit(earlier) : column;
        return before != column && (graph[before] >> column & 1) &&
               !row_difference(graph, before, row, column);
    }
};

}  // namespace
}  // namespace isobreak::compat

void isobreak::bind_compat(nb::module_& module) {
    module.def("starts_of_0_2", [](const Flat& flat, const std::vector<int>& labels, int order,
                                   bool complement, bool leaders_only, const nb::callable& poll) {
        require(2 <= order && order <= int(labels.size()), "no such order");
        const Clauses clauses = clauses_from(flat);
        return with_effort(poll, [&](Effort& effort) {
            compat::Propagator propagator(clauses, edge_count(int(labels.size())), effort);
            compat::Starts starts{
                std::move(propagator), effort, parts_from(labels), order, complement, leaders_only};
            if (!starts.propagator.contradictory) starts.extend(0, 1);
            return starts.found;
        });
    });
}
