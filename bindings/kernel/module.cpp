// The kernel as Python sees it; _kernel.pyi gives the types. Vertices and
// positions count from 1 on that side.
#include <numeric>
#include <unordered_map>

#include "binding.hpp"
#include "census.hpp"
#include "proof_search.hpp"
#include "sweep.hpp"

using namespace isobreak;

namespace {

using Proof = std::pair<std::vector<int>, int>;
using Conditions = std::tuple<std::vector<int>, std::vector<int>, std::vector<std::pair<int, int>>>;

std::optional<Pattern> derive_from(Proof proof) {
    auto& [perm, position] = proof;
    const int order = static_cast<int>(perm.size());
    std::vector<bool> seen(order);
    for (int& image : perm) {
        require(1 <= image && image <= order && !seen[image - 1], "not a permutation");
        seen[--image] = true;
    }
    require(1 <= position && position <= edge_count(order), "no such position");
    return derive(perm, position - 1);
}

Cells cells_from(const Conditions& conditions, int order) {
    Cells cells(edge_count(order));
    std::iota(cells.begin(), cells.end(), 0);
    const auto& [ones, zeros, equal] = conditions;
    for (const int at : ones) cells.at(at - 1) = kOne;
    for (const int at : zeros) cells.at(at - 1) = kZero;
    for (const auto& [first, repeat] : equal) {
        require(1 <= first && first < repeat, "a repeat must follow its variable");
        cells.at(repeat - 1) = first - 1;
    }
    return cells;
}

nb::tuple images_of(const Permutation& perm) {
    nb::list images;
    for (const int image : perm) images.append(image + 1);
    return nb::tuple(images);
}

// Patterns share most of their pairs of equal positions. Sharing the tuples too
// saves most of the memory and time that a large break costs in Python.
class ConditionWriter {
public:
    nb::tuple operator()(const Cells& cells) {
        nb::list ones, zeros, equal;
        for (int here = 0; here < static_cast<int>(cells.size()); ++here) {
            if (cells[here] == kOne)
                ones.append(here + 1);
            else if (cells[here] == kZero)
                zeros.append(here + 1);
            else if (cells[here] != here)
                equal.append(pair(cells[here], here));
        }
        return nb::make_tuple(nb::tuple(ones), nb::tuple(zeros), nb::tuple(equal));
    }

private:
    nb::handle pair(int first, int repeat) {
        nb::object& known = pairs_[Word(first) << 32 | Word(repeat)];
        if (!known.is_valid()) known = nb::make_tuple(first + 1, repeat + 1);
        return known;
    }

    std::unordered_map<Word, nb::object> pairs_;
};

void bind_sweep(nb::module_& module) {
    nb::class_<Sweep>(module, "Sweep")
        .def(nb::init<Layer, const Parts&>())
        .def(
            "grow",
            [](Sweep& sweep, const std::vector<Proof>& proofs, int jobs, const nb::callable& poll) {
                std::vector<Pattern> seeds;
                for (const Proof& proof : proofs) seeds.push_back(derive_from(proof).value());
                with_workers(jobs, poll,
                             [&](Workers& workers) { sweep.grow(std::move(seeds), workers); });
            })
        .def("cover",
             [](Sweep& sweep, int jobs, const nb::callable& poll) {
                 with_workers(jobs, poll, [&](Workers& workers) { sweep.cover(workers); });
             })
        .def("reduce",
             [](Sweep& sweep, int jobs, const nb::callable& poll) {
                 with_workers(jobs, poll, [&](Workers& workers) { sweep.reduce(workers); });
             })
        .def("entries", [](const Sweep& sweep) {
            nb::list entries;
            ConditionWriter conditions_of;
            for (const auto& [pattern, private_graph] : sweep.entries()) {
                entries.append(nb::make_tuple(images_of(pattern.perm), pattern.position + 1,
                                              conditions_of(pattern.cells),
                                              private_graph.has_value()));
            }
            return entries;
        });
}

std::vector<Cells> census_cells(int order, const std::vector<Conditions>& patterns) {
    require(2 <= order && order <= kMaxOrder, "the order is beyond the kernel");
    std::vector<Cells> cells;
    for (const Conditions& conditions : patterns) cells.push_back(cells_from(conditions, order));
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
    return Matcher(cells_from(conditions, set.order()), set.order());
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

}  // namespace

NB_MODULE(_kernel, module) {
    nb::enum_<Layer>(module, "Layer")
        .value("ct", Layer::ct)
        .value("t", Layer::t)
        .value("ci", Layer::ci)
        .value("di", Layer::di)
        .value("i", Layer::i)
        .value("all", Layer::all);

    module.def("derive", [](const Proof& proof) -> nb::object {
        const std::optional<Pattern> pattern = derive_from(proof);
        return pattern ? nb::object(ConditionWriter()(pattern->cells)) : nb::none();
    });
    module.def("find_proof", [](const Parts& parts, const Conditions& conditions) -> nb::object {
        const int order = static_cast<int>(parts.size());
        const std::optional<Pattern> found = find_proof(cells_from(conditions, order), parts);
        if (!found) return nb::none();
        return nb::make_tuple(images_of(found->perm), found->position + 1);
    });
    bind_census(module);
    bind_graph_set(module);
    bind_sweep(module);
    bind_search(module);
}
