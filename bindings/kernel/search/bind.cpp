#include "../formula/bind_clauses.hpp"

#include <nanobind/stl/string.h>

#include "leader.hpp"
#include "survey.hpp"
#include "walk.hpp"

namespace isobreak {
namespace {

// The smallest prefix that is no lex-leader gives the most general clause.
Clause explain(const Adjacency& graph, int order, const PartMasks& parts, Effort& effort) {
    if (is_leader(graph, order, parts, effort)) return {};
    int prefix = 3;
    while (prefix < order && is_leader(graph, prefix, parts, effort)) ++prefix;
    return witness_clause(graph, prefix, parts, effort);
}

// From the number of each vertex's part.
PartMasks parts_from(const std::vector<int>& labels) {
    require(labels.size() <= kMaxSearchOrder, "the order is beyond the kernel");
    PartMasks parts = {};
    for (std::size_t i = 0; i < labels.size(); ++i)
        for (std::size_t j = 0; j < labels.size(); ++j)
            parts[i] |= Word{labels[i] == labels[j]} << j;
    return parts;
}

}  // namespace

void bind_search(nb::module_& module) {
    nb::class_<Propagator>(module, "Formula")
        .def("__init__",
             [](Propagator* self, const Flat& flat, int edges, const nb::callable& poll) {
                 const Clauses clauses = clauses_from(flat);
                 with_effort(
                     poll, [&](Effort& effort) { new (self) Propagator(clauses, edges, effort); });
             });

    nb::class_<Problem>(module, "Problem")
        .def("__init__", [](Problem* self, const Propagator& formula,
                            const std::vector<int>& labels, bool complement, bool leaders_only) {
            const int order = static_cast<int>(labels.size());
            require(order >= 2, "the order is beyond the kernel");
            new (self) Problem{formula, order, parts_from(labels), complement, leaders_only};
        });

    nb::class_<Walk>(module, "Walk")
        .def(nb::init<const Problem&, int, int>())
        .def("finished", &Walk::finished)
        .def("advance", [](Walk& walk, int jobs, const nb::callable& poll) {
            return with_workers(jobs, poll,
                                [&](Workers& workers) { return walk.advance(workers); });
        });

    nb::class_<Survey>(module, "Survey")
        .def(nb::init<const Problem&>())
        .def("grow",
             [](Survey& survey, std::size_t sample, std::uint64_t budget, bool explain,
                const nb::callable& poll) -> nb::object {
                 const auto level = with_workers(1, poll, [&](Workers& workers) {
                     return survey.grow(sample, budget, explain, workers);
                 });
                 if (!level) return nb::none();
                 return nb::make_tuple(level->prefixes, level->steps, level->spent, level->clauses);
             });

    module.def("lex_leader", [](const std::vector<int>& labels, const std::string& text,
                                bool complement, const nb::callable& poll) {
        const int order = static_cast<int>(labels.size());
        const PartMasks parts = parts_from(labels);
        const Adjacency graph = from_graph6(text, order, complement);
        Permutation images = with_effort(
            poll, [&](Effort& effort) { return leader_permutation(graph, order, parts, effort); });
        Adjacency leader = {};
        for (int j = 1; j < order; ++j)
            for (int i = 0; i < j; ++i) set_edge(leader, i, j, graph[images[i]] >> images[j] & 1);
        for (int& image : images) ++image;
        return std::pair(graph6(leader, order, complement), images);
    });

    module.def("explain", [](const std::vector<int>& labels, const std::vector<int>& edges,
                             const nb::callable& poll) {
        const int order = static_cast<int>(labels.size());
        const PartMasks parts = parts_from(labels);
        require(static_cast<int>(edges.size()) == edge_count(order), "not a graph of this order");
        Adjacency graph = {};
        for (int j = 1; j < order; ++j)
            for (int i = 0; i < j; ++i) set_edge(graph, i, j, edges[position(i, j)]);
        return with_effort(poll,
                           [&](Effort& effort) { return explain(graph, order, parts, effort); });
    });
}

}  // namespace isobreak
