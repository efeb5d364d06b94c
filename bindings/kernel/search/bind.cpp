#include "../binding.hpp"

#include <nanobind/stl/string.h>

#include "survey.hpp"
#include "walk.hpp"

namespace isobreak {
namespace {

// The smallest prefix that is no lex-leader gives the most general clause.
Clause explain(const Adjacency& graph, int order, Effort& effort) {
    if (is_leader(graph, order, effort)) return {};
    int prefix = 3;
    while (prefix < order && is_leader(graph, prefix, effort)) ++prefix;
    return witness_clause(graph, prefix, effort);
}

}  // namespace

void bind_search(nb::module_& module) {
    using Clauses = std::vector<std::vector<int>>;
    nb::class_<Propagator>(module, "Formula")
        .def(nb::init<const Clauses&, const std::vector<int>&>());

    nb::class_<Problem>(module, "Problem")
        .def("__init__", [](Problem* self, const Propagator& formula, int order, bool complement,
                            bool leaders_only) {
            require(2 <= order && order <= kMaxSearchOrder, "the order is beyond the kernel");
            new (self) Problem{formula, order, complement, leaders_only};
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

    module.def("explain", [](int order, const std::vector<int>& edges, const nb::callable& poll) {
        require(order <= kMaxSearchOrder && static_cast<int>(edges.size()) == edge_count(order),
                "not a graph of this order");
        Adjacency graph = {};
        for (int j = 1; j < order; ++j)
            for (int i = 0; i < j; ++i) set_edge(graph, i, j, edges[position(i, j)]);
        return with_workers(1, poll, [&](Workers& workers) {
            Effort effort(workers);
            return explain(graph, order, effort);
        });
    });
}

}  // namespace isobreak
