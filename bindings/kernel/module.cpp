// The kernel as Python sees it; _kernel.pyi gives the types. Vertices and
// positions count from 1 on that side.
#include <nanobind/stl/string.h>

#include "patterns/bind_patterns.hpp"
#include "patterns/proof_search.hpp"
#include "patterns/uncovered.hpp"
#include "structure/lines.hpp"
#include "sweep/census.hpp"
#include "sweep/graph_set.hpp"

using namespace isobreak;
using namespace patterns;
using namespace sweep;

namespace {

std::vector<Cells> census_cells(int order, const std::vector<Conditions>& patterns) {
    require(2 <= order && order <= kMaxOrder, "the order is beyond the kernel");
    std::vector<Cells> cells;
    for (const Conditions& conditions : patterns)
        cells.push_back(cells_from(conditions, Shape(order)));
    return cells;
}

void bind_census(nb::module_& module) {
    module.def("count_left", [](int order, const std::vector<Conditions>& patterns, int jobs,
                                const nb::callable& poll) {
        const std::vector<Cells> cells = census_cells(order, patterns);
        return with_workers(jobs, poll,
                            [&](Workers& workers) { return count_left(order, cells, workers); });
    });
    const auto bind_finder = [&](const char* name, auto find) {
        module.def(name, [find](const Parts& parts, const std::vector<Conditions>& patterns,
                                int jobs, const nb::callable& poll) {
            const int order = static_cast<int>(parts.size());
            const std::vector<Cells> cells = census_cells(order, patterns);
            return with_workers(
                jobs, poll, [&](Workers& workers) { return find(order, cells, parts, workers); });
        });
    };
    bind_finder("find_uncovered_copy", find_uncovered_copy);
    bind_finder("find_covered_leader", find_covered_leader);
}

Matcher matcher_for(const GraphSet& set, const Conditions& conditions) {
    return Matcher(cells_from(conditions, Shape(set.order())), set.order());
}

void bind_graph_set(nb::module_& module) {
    nb::class_<GraphSet>(module, "GraphSet")
        .def_static("everything",
                    [](int order) {
                        require(2 <= order && order <= 8,
                                "all graphs of this order do not fit in memory");
                        return GraphSet::everything(order);
                    })
        .def("count",
             [](const GraphSet& set, const Conditions& conditions) {
                 return set.count(matcher_for(set, conditions));
             })
        .def("remove", [](GraphSet& set, const Conditions& conditions) {
            GraphSet::remove(set.instances(matcher_for(set, conditions)));
            Workers alone(1, [](std::size_t, std::size_t) {});
            set.compact(alone);
        });
}

// Its patterns may be of a larger shape, if their conditions lie within this one.
struct ShapedUncovered {
    Shape shape;
    Uncovered lists{shape.size()};
};

void bind_uncovered(nb::module_& module) {
    nb::class_<ShapedUncovered>(module, "Uncovered")
        .def(nb::init<Shape>())
        .def("exclude",
             [](ShapedUncovered& self, const Conditions& conditions) {
                 self.lists.exclude(cells_from(conditions, self.shape));
             })
        .def("count",
             [](const ShapedUncovered& self, const Conditions& within, std::uint64_t steps,
                const nb::callable& poll) -> std::optional<std::uint64_t> {
                 const Cells cells = cells_from(within, self.shape);
                 try {
                     return with_effort(
                         poll, [&](Effort& effort) { return self.lists.count(cells, effort); },
                         steps);
                 } catch (const OverBudget&) {
                     return std::nullopt;
                 }
             });
}

// Between a solution's line and what pynauty takes and gives, where vertices count from 0.
void bind_lines(nb::module_& module) {
    const auto read = [](const Shape& shape, const std::string& line) {
        require(shape.order <= kMaxSearchOrder && shape.kind != Kind::tournament, "no such shape");
        return structure::read_line(line, shape, false);
    };
    module.def("neighbours", [read](const Shape& shape, const std::string& line) {
        const Adjacency graph = read(shape, line);
        nb::dict neighbours;
        for (int i = 0; i < shape.order; ++i) {
            // pynauty mirrors an edge, so one of its ends will do.
            const Word row = shape.kind == Kind::graph ? graph[i] & first_vertices(i) : graph[i];
            if (!row) continue;
            nb::list listed;
            for_each_bit(row, [&](int j) { listed.append(j); });
            neighbours[nb::int_(i)] = listed;
        }
        return neighbours;
    });
    module.def("renamed",
               [read](const Shape& shape, const std::string& line, const Permutation& images) {
                   require(int(images.size()) == shape.order, "the images have another order");
                   for (int image : images)
                       require(0 <= image && image < shape.order, "no such vertex");
                   std::string text;
                   structure::append_renamed(text, shape, read(shape, line), images, false);
                   return text;
               });
}

}  // namespace

NB_MODULE(_kernel, module) {
    nb::enum_<Layer>(module, "Layer")
        .value("ct", Layer::ct)
        .value("t", Layer::t)
        .value("ci", Layer::ci)
        .value("di", Layer::di)
        .value("i", Layer::i)
        .value("all", Layer::all);

    nb::enum_<Kind>(module, "Kind")
        .value("graph", Kind::graph)
        .value("digraph", Kind::digraph)
        .value("tournament", Kind::tournament)
        .value("matrix", Kind::matrix);
    nb::class_<Shape>(module, "Shape")
        .def(nb::init<int, Kind, int>())
        .def("by_rows", [](const Shape& own) { return Shape(own.order, own.kind, own.rows, true); });

    module.def("derive", [](const Shape& shape, const Proof& proof) -> nb::object {
        const std::optional<Pattern> pattern = derive_from(shape, proof);
        return pattern ? nb::object(ConditionWriter()(pattern->cells)) : nb::none();
    });
    module.def("find_proof",
               [](const Shape& shape, const Parts& parts, const Conditions& conditions,
                  bool any) -> nb::object {
                   require(int(parts.size()) == shape.order, "the parts have another order");
                   const std::optional<Pattern> found =
                       find_proof(shape, cells_from(conditions, shape), parts, any);
                   if (!found) return nb::none();
                   return nb::make_tuple(images_of(found->perm), found->position + 1);
               });
    bind_census(module);
    bind_graph_set(module);
    bind_uncovered(module);
    bind_lines(module);
    bind_formula(module);
    bind_samples(module);
    bind_sweep(module);
    bind_minimum(module);
    bind_refutation(module);
    bind_search(module);
    bind_compat(module);
    bind_leader(module);
    bind_cadical(module);
}
