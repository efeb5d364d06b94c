#include <nanobind/stl/string.h>

#include "../formula/bind_clauses.hpp"
#include "../search/lines.hpp"
#include "cliques.hpp"
#include "coloring.hpp"
#include "counting.hpp"
#include "paths.hpp"
#include "planar.hpp"
#include "subgraphs.hpp"
#include "unless.hpp"

namespace isobreak {
namespace {

// A Python function of the smallest and the largest completion, as lines. Its reason is all that
// is known.
class Function : public Rule {
public:
    static constexpr bool kFollows = false;
    Function(std::shared_ptr<nb::callable> rejects, bool whole_only)
        : rejects_(std::move(rejects)), whole_only_(whole_only) {}

    bool objects(const Known& known, bool whole, Clause* reason, Effort& effort) override {
        if (whole_only_ && !whole) return false;
        effort.spend(kStepsPerCall);
        std::string smallest, largest;
        append_line(smallest, known.shape, [&](int i, int j) { return known.sure[1][i] >> j & 1; });
        append_line(largest, known.shape, [&](int i, int j) { return ~known.sure[0][i] >> j & 1; });
        if (const nb::gil_scoped_acquire acquire; !nb::cast<bool>((*rejects_)(smallest, largest)))
            return false;
        if (reason) known.blame_all(*reason, false), known.blame_all(*reason, true);
        return true;
    }

private:
    static constexpr std::uint64_t kStepsPerCall = 20'000;
    const std::shared_ptr<nb::callable> rejects_;
    const bool whole_only_;
};

// Any thread may drop the last reference.
std::shared_ptr<nb::callable> shared(const nb::callable& function) {
    return {new nb::callable(function), [](nb::callable* held) {
                const nb::gil_scoped_acquire acquire;
                delete held;
            }};
}

// The capsule's name is the function's signature.
template <class Pointer>
void take(Pointer& function, const nb::dict& exports, const char* name, const char* signature) {
    void* const address = PyCapsule_GetPointer(exports[name].ptr(), signature);
    if (!address) throw nb::python_error();
    function = reinterpret_cast<Pointer>(address);
}

void add_planar(Rules& rules, const nb::dict& exports) {
    PlanaritySuite suite;
    take(suite.create, exports, "gp_New", "graphP (void)");
    take(suite.reserve_vertices, exports, "gp_EnsureVertexCapacity", "int (graphP, int)");
    take(suite.reset, exports, "gp_ResetGraphStorage", "void (graphP)");
    take(suite.free, exports, "gp_Free", "void (graphP *)");
    take(suite.add_edge, exports, "gp_AddEdge", "int (graphP, int, int, int, int)");
    take(suite.embed, exports, "gp_Embed", "int (graphP, unsigned int)");
    take(suite.restore_names, exports, "gp_SortVertices", "int (graphP)");
    take(suite.first_edge, exports, "gp_GetFirstEdge", "int (graphP, int)");
    take(suite.next_edge, exports, "gp_GetNextEdge", "int (graphP, int)");
    take(suite.neighbour, exports, "gp_GetNeighbor", "int (graphP, int)");
    rules.add<Planar>(suite);
}

template <class Type, class... Arguments>
void add(Rules& rules, Arguments... arguments) {
    rules.add<Type>(arguments...);
}

}  // namespace

void bind_rules(nb::module_& module) {
    using Pairs = std::vector<std::pair<int, int>>;
    nb::class_<Rules>(module, "Rules")
        .def("__init__",
             [](Rules* self, const Shape& shape) {
                 require(shape.order <= kMaxSearchOrder, "the order is beyond the kernel");
                 new (self) Rules(shape);
             })
        .def("at_each_vertex", add<AtEachVertex, bool, int, bool>)
        .def("in_all", add<InAll, bool, int>)
        .def("common_neighbours", add<CommonNeighbours, int, int>)
        .def("no_uniform_set", add<NoUniformSet, bool, int>)
        .def("no_subgraph", add<NoSubgraph, std::vector<NoSubgraph::Vertex>, Pairs>)
        .def("connectivity", add<Connectivity, int>)
        .def("diameter_at_most", add<DiameterAtMost, int>)
        .def("diameter_at_least", add<DiameterAtLeast, int>)
        .def("strongly_connected", add<StronglyConnected>)
        .def("acyclic", add<Acyclic>)
        .def("colorable",
             [](Rules& rules, int colors, bool wanted) {
                 require(0 < colors && colors <= kMaxSearchOrder, "no such number of colors");
                 rules.add<Colorable>(colors, wanted);
             })
        .def("planar", add_planar)
        .def(
            "unless",
            [](Rules& rules, int helpers, const Flat& conditions, std::vector<int> failing,
               const Flat& clauses) {
                rules.add<Unless>(std::make_shared<const SecondFormula>(SecondFormula{
                    helpers, clauses_from(conditions), std::move(failing), clauses_from(clauses)}));
            })
        .def("function", [](Rules& rules, const nb::callable& rejects, bool whole_only) {
            rules.add<Function>(shared(rejects), whole_only);
        });
}

}  // namespace isobreak
