// The kernel as Python sees it; _kernel.pyi gives the types. Vertices and
// positions count from 1 on that side.
#include <nanobind/nanobind.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include <stdexcept>
#include <unordered_map>

#include "sweep.hpp"

namespace nb = nanobind;
using namespace isobreak;

namespace {

using Proof = std::pair<std::vector<int>, int>;

void require(bool condition, const char* message) {
    if (!condition) throw std::invalid_argument(message);
}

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

// Runs `step` without the interpreter lock, which `poll` takes back now and then.
template <class Step>
auto with_workers(int jobs, const nb::callable& poll, Step step) {
    const nb::gil_scoped_release release;
    Workers workers(jobs, [&](std::size_t done, std::size_t total) {
        const nb::gil_scoped_acquire acquire;
        poll(done, total);
    });
    return step(workers);
}

void bind_sweep(nb::module_& module) {
    nb::class_<Sweep>(module, "Sweep")
        .def(nb::init<Layer, int>())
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
                nb::list images;
                for (const int image : pattern.perm) images.append(image + 1);
                entries.append(nb::make_tuple(nb::tuple(images), pattern.position + 1,
                                              conditions_of(pattern.cells),
                                              private_graph.has_value()));
            }
            return entries;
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
    bind_sweep(module);
}
