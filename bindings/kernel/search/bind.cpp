#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/string.h>

#include "../formula/bind_clauses.hpp"
#include "hook.hpp"
#include "legacy/survey.hpp"
#include "prover.hpp"
#include "survey.hpp"
#include "walk.hpp"

namespace isobreak {
namespace {

using Numbers = std::vector<int>;
using Poll = const nb::callable&;

// Python writes a node with the digits 0 and 1.
Path shifted(Path path, int by) {
    for (char& each : path) each = static_cast<char>(each + by);
    return path;
}

template <class Paths>
std::vector<std::string> as_digits(const Paths& paths) {
    std::vector<std::string> texts;
    for (const Path& path : paths) texts.push_back(shifted(path, '0'));
    return texts;
}

Path node_from(const std::string& digits, const Plan& plan) {
    require(
        int(digits.size()) <= plan.layout.size() && digits.find_first_not_of("01") == Path::npos,
        "not a node");
    return shifted(digits, -'0');
}

void bind_plan(nb::module_& module) {
    nb::enum_<Form>(module, "Form")
        .value("none", Form::none)
        .value("found", Form::found)
        .value("min", Form::min)
        .value("max", Form::max);

    using Bounds = std::vector<std::tuple<Numbers, int, int>>;
    nb::class_<Formula>(module, "Formula")
        .def(
            "__init__",
            [](Formula* self, const Flat& flat, int variables,
               const std::optional<std::tuple<Flat, Bounds, int>>& lean, const Rules& rules,
               Poll poll) {
                Clauses clauses = clauses_from(flat);
                const Clauses fewer = lean ? clauses_from(std::get<0>(*lean)) : Clauses();
                std::vector<AtMost> counters;
                for (const auto& [literals, bound, condition] :
                     lean ? std::get<1>(*lean) : Bounds())
                    counters.push_back({literals, bound, condition});
                with_effort(poll, [&](Effort& effort) {
                    Propagator propagator(lean ? fewer : clauses, counters,
                                          lean ? std::get<2>(*lean) : variables, rules, effort);
                    new (self) Formula{std::move(clauses), variables, rules, std::move(propagator)};
                });
            },
            nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg());

    nb::class_<Plan>(module, "Plan")
        .def("__init__",
             [](Plan* self, std::shared_ptr<const Formula> formula, const Shape& shape,
                const Numbers& labels, int colors, bool by_rows, bool complement, bool leaders_only,
                bool learning, bool skips_repeats) {
                 Layout layout(shape, labels, colors, by_rows, complement);
                 layout.skips_repeats = skips_repeats && shape.kind == Kind::matrix;
                 require(layout.size() <= int(formula->propagator.variables()),
                         "too few variables");
                 new (self) Plan{std::move(formula), std::move(layout), parts_from(labels),
                                 leaders_only, learning};
             })
        .def("vertices", [](const Plan& plan) { return plan.layout.vertex; })
        .def("zeros",
             [](const Plan& plan) {
                 Numbers zeros;
                 for (const Layout::Bit& each : plan.layout.bits)
                     zeros.push_back(dimacs_of(each.zero));
                 return zeros;
             })
        .def("sorting_clauses", [](const Plan& plan, int variables) {
            return flat_of(plan.layout.sorting_clauses(variables));
        });
}

void bind_survey(nb::module_& module) {
    nb::class_<Survey>(module, "Survey")
        .def(nb::init<std::shared_ptr<const Plan>, std::size_t, unsigned>())
        .def("advance",
             [](Survey& survey, std::uint64_t steps, std::uint64_t limit, std::size_t enough,
                Poll poll) -> std::optional<std::uint64_t> {
                 require(survey.tree != nullptr, "the survey has ended");
                 try {
                     return with_effort(
                         poll,
                         [&](Effort& effort) {
                             return survey.advance(steps, enough, effort), effort.steps();
                         },
                         limit);
                 } catch (const OverBudget&) {
                     survey.tree.reset();
                     return std::nullopt;
                 }
             })
        .def("cost_of_writing",
             [](const Survey& survey, Form form, std::uint64_t limit, Poll poll) {
                 try {
                     return with_effort(
                         poll, [&](Effort& effort) { return survey.cost_of_writing(form, effort); },
                         limit);
                 } catch (const OverBudget&) {
                     return static_cast<double>(limit);
                 }
             })
        .def("helpers_refused",
             [](const Survey& survey) { return !survey.tree || survey.tree->helpers_refused; })
        .def("finished", &Survey::finished)
        .def("nodes", [](const Survey& survey) { return as_digits(survey.nodes); })
        .def("width", [](const Survey& survey) { return survey.nodes.size(); })
        .def("costs",
             [](const Survey& survey) {
                 auto costs = survey.costs;
                 for (auto& [node, steps] : costs) node = shifted(node, '0');
                 return costs;
             })
        .def_ro("weight", &Survey::weight)
        .def_ro("fertile", &Survey::fertile)
        .def_ro("edges", &Survey::edges)
        .def_ro("pairs", &Survey::pairs);
}

void bind_walk(nb::module_& module) {
    nb::class_<Walk>(module, "Walk")
        .def("__init__",
             [](Walk* self, std::shared_ptr<const Plan> plan, std::vector<Path> nodes, Form form) {
                 for (Path& node : nodes) node = node_from(node, *plan);
                 new (self) Walk(std::move(plan), nodes, form);
             })
        .def_rw("learning", &Walk::learning)
        .def("advance",
             [](Walk& walk, int jobs, std::uint64_t steps, Poll poll) {
                 return with_workers(jobs, poll, [&](Workers& workers) {
                     return walk.advance(jobs, steps, workers);
                 });
             })
        .def("take",
             [](Walk& walk) {
                 Walk::Found found = walk.take();
                 return std::pair(std::move(found.lines), found.count);
             })
        .def("waiting", [](const Walk& walk) { return as_digits(walk.waiting()); });
}

void bind_hook(nb::module_& module) {
    nb::class_<Hook>(module, "Hook")
        .def(nb::init<std::shared_ptr<const Plan>, const Rules&, std::optional<Form>>(), nb::arg(),
             nb::arg(), nb::arg().none())
        .def_prop_ro("is_lazy", [](const Hook&) { return false; })
        .def("on_assignment",
             [](Hook& hook, int literal, int fixed) { hook.on_assignment(literal, fixed); })
        .def("on_new_level", &Hook::on_new_level)
        .def("on_backtrack", &Hook::on_backtrack)
        .def("check_model", &Hook::check_model)
        .def("add_clause", &Hook::add_clause)
        .def("decide", [](const Hook&) { return 0; })
        .def("propagate", [](const Hook&) { return nb::list(); })
        .def("provide_reason", [](const Hook&, int) { return nb::list(); })
        .def("judge",
             [](Hook& hook, const Numbers& model, Poll poll) {
                 return with_effort(poll,
                                    [&](Effort& effort) { return hook.judge(model, effort); });
             })
        .def("take",
             [](Hook& hook) {
                 return std::pair(std::exchange(hook.lines, {}), std::exchange(hook.count, 0));
             })
        .def("pause", &Hook::pause);
}

void bind_prover(nb::module_& module) {
    nb::class_<Prover>(module, "Prover")
        .def("__init__",
             [](Prover* self, std::shared_ptr<const Plan> plan, const Numbers& names, Poll poll) {
                 with_effort(poll, [&](Effort& effort) { new (self) Prover(plan, names, effort); });
             })
        .def("refute",
             [](Prover& prover, const std::string& node, std::uint64_t steps, std::size_t solutions,
                Poll poll) {
                 return with_effort(poll, [&](Effort& effort) {
                     const bool refuted =
                         prover.refute(node_from(node, prover.plan()), steps, solutions, effort);
                     return std::pair(refuted, effort.steps());
                 });
             })
        .def("take_found",
             [](Prover& prover) {
                 for (auto& [node, line] : prover.found) node = shifted(node, '0');
                 return std::exchange(prover.found, {});
             })
        .def("take_record", [](Prover& prover) {
            Record& own = prover.record;
            return std::tuple(std::exchange(own.proof, {}), std::exchange(own.reasons, {}),
                              std::exchange(own.breaks, {}), std::exchange(own.permutations, {}));
        });
}

void bind_legacy(nb::module_& module) {
    nb::class_<legacy::Survey>(module, "LegacySurvey")
        .def("__init__",
             [](legacy::Survey* self, const Flat& flat, const Numbers& labels, int order,
                bool complement, bool leaders_only, Poll poll) {
                 const Clauses clauses = clauses_from(flat);
                 const int edges = edge_count(static_cast<int>(labels.size()));
                 require(2 <= order && order <= int(labels.size()), "no such order");
                 with_effort(poll, [&](Effort& effort) {
                     new (self) legacy::Survey({legacy::Propagator(clauses, edges, effort), order,
                                                parts_from(labels), complement, leaders_only});
                 });
             })
        .def("grow",
             [](legacy::Survey& survey, std::size_t sample, std::uint64_t budget, Poll poll) {
                 return with_workers(1, poll, [&](Workers& workers) {
                     return survey.grow(sample, budget, workers);
                 });
             })
        .def("prefixes", &legacy::Survey::prefixes);
}

}  // namespace

void bind_search(nb::module_& module) {
    bind_plan(module);
    bind_survey(module);
    bind_walk(module);
    bind_hook(module);
    bind_prover(module);
    bind_legacy(module);
    bind_cadical(module);

    module.def("lex_leader", [](const Shape& shape, const Numbers& labels, const std::string& text,
                                bool complement, Poll poll) {
        require(int(labels.size()) == shape.order && shape.kind != Kind::tournament,
                "no such shape");
        const PartMasks parts = parts_from(labels);
        const Shape as_written(shape.order, shape.kind, shape.rows);
        const Adjacency graph = read_line(text, as_written, complement);
        Permutation images = with_effort(
            poll, [&](Effort& effort) { return leader_permutation(graph, shape, parts, effort); });
        std::string leader;
        append_renamed(leader, shape, graph, images, complement);
        for (int& image : images) ++image;
        return std::pair(leader, images);
    });
}

}  // namespace isobreak
