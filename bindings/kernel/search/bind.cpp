#include <nanobind/stl/map.h>
#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/string.h>

#include "../rules/registration.hpp"
#include "hook.hpp"
#include "prover.hpp"
#include "prunings.hpp"
#include "walk.hpp"

// Python gets no copy as a list.
NB_MAKE_OPAQUE(isobreak::rules::Rules)

namespace isobreak::search {
namespace {

using rules::Rules;
using Numbers = std::vector<int>;
using Poll = const nb::callable&;
using Shared = std::shared_ptr<const Setup>;

void require_node(const Node& node, const Setup& setup) {
    require(int(node.size()) <= setup.ordering.size() && node.find_first_not_of("01") == Node::npos,
            "not a node");
}

template <class Engine>
Statistics take_statistics(Engine& engine) {
    Statistics statistics = {{"nodes", 0}, {"tests", 0}, {"witnesses", 0}, {"conflicts", 0}};
    engine.report(statistics);
    return statistics;
}

// Gives nothing once the work has taken `limit` steps.
template <class Work>
auto within(std::uint64_t limit, Poll poll, Work work)
    -> std::optional<std::invoke_result_t<Work, Effort&>> {
    try {
        return with_effort(poll, work, limit);
    } catch (const OverBudget&) {
        return std::nullopt;
    }
}

void bind_forest(nb::module_& module) {
    nb::class_<Rules>(module, "Rules")
        .def(nb::init<>())
        .def("add", [](Rules& self, const std::string& name, int color,
                       const nb::tuple& arguments) {
            require(rules::registered().count(name), ("the kernel has no rule " + name).c_str());
            self.push_back({name, color, rules::registered().at(name)(arguments)});
        });

    nb::class_<Forest>(module, "Forest")
        .def("__init__", [](Forest* self, const Flat& flat, int variables, const Flat& for_learning,
                            const Rules& rules, Poll poll) {
            Clauses clauses = clauses_from(flat);
            const Clauses further = clauses_from(for_learning);
            with_effort(poll, [&](Effort& effort) {
                sat::Propagator propagator(clauses, variables, effort);
                for (std::size_t at = 0; at < further.size(); ++at) clauses.add(further[at]);
                const int all = std::max(variables, further.highest_variable());
                new (self) Forest{std::move(propagator), std::move(clauses), all, rules};
            });
        });
}

void bind_setup(nb::module_& module) {
    nb::enum_<Form>(module, "Form")
        .value("none", Form::none)
        .value("found", Form::found)
        .value("min", Form::min)
        .value("max", Form::max);

    nb::class_<Setup>(module, "Setup")
        .def("__init__",
             [](Setup* self, std::shared_ptr<const Forest> forest, const Shape& shape,
                const Numbers& labels, int colors, bool by_rows, bool complement, bool leaders_only,
                bool learning, bool skips_repeats) {
                 structure::Ordering ordering(shape, labels, colors, by_rows, complement);
                 require(ordering.size() <= int(forest->propagator.trail.variables()),
                         "too few variables");
                 new (self) Setup{forest,
                                  std::move(ordering),
                                  parts_from(labels),
                                  leaders_only,
                                  learning,
                                  skips_repeats && shape.kind == Kind::matrix};
             })
        .def("vertices", [](const Setup& setup) { return setup.ordering.vertex; })
        .def("zeros",
             [](const Setup& setup) {
                 Numbers zeros;
                 for (const auto& each : setup.ordering.bits) zeros.push_back(dimacs_of(each.zero));
                 return zeros;
             })
        .def("sorting_clauses", [](const Setup& setup, int variables) {
            return flat_of(setup.ordering.sorting_clauses(variables));
        });
}

void bind_survey(nb::module_& module) {
    nb::class_<Survey>(module, "Survey")
        .def(nb::init<Shared, std::size_t, unsigned>())
        .def("advance",
             [](Survey& survey, std::uint64_t steps, std::uint64_t limit, std::size_t enough,
                Poll poll) {
                 require(survey.tree != nullptr, "the survey has ended");
                 const auto spent = within(limit, poll, [&](Effort& effort) {
                     return survey.advance(steps, enough, effort);
                 });
                 if (!spent) survey.tree.reset();
                 return spent;
             })
        .def("cost_of_writing",
             [](const Survey& survey, Form form, std::uint64_t limit, Poll poll) {
                 const auto write = [&](Effort& effort) {
                     return survey.cost_of_writing(form, effort);
                 };
                 return within(limit, poll, write).value_or(limit);
             })
        .def("helpers_refused",
             [](const Survey& survey) { return !survey.tree || survey.tree->helpers_refused; })
        .def("learn_within",
             [](Survey& survey, std::uint64_t steps) {
                 require(survey.tree != nullptr, "the survey has ended");
                 survey.tree->steps_to_learn = steps;
             })
        .def("expected",
             [](const Survey& survey) {
                 double steps = 0;
                 for (const Survey::Depth& each : survey.depths) steps += each.steps;
                 return steps;
             })
        .def("finished", &Survey::finished)
        .def("nodes", [](const Survey& survey) { return survey.nodes; })
        .def("width", [](const Survey& survey) { return survey.nodes.size(); })
        .def("costs", [](const Survey& survey) { return survey.costs; })
        .def_ro("weight", &Survey::weight)
        .def_ro("fertile", &Survey::fertile)
        .def_ro("edges", &Survey::edges)
        .def_ro("pairs", &Survey::pairs);

    nb::class_<Prunings>(module, "Prunings")
        .def(nb::init<Survey&, const Numbers&, double>(), nb::keep_alive<1, 2>())
        .def("witnesses", &Prunings::witnesses)
        .def("saved_by", &Prunings::saved_by)
        .def("exclude", &Prunings::exclude);
}

void bind_walk(nb::module_& module) {
    nb::class_<Walk>(module, "Walk")
        .def("__init__",
             [](Walk* self, Shared setup, const std::vector<Node>& nodes, Form form) {
                 for (const Node& node : nodes) require_node(node, *setup);
                 new (self) Walk(setup, nodes, form);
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
        .def("waiting", &Walk::waiting)
        .def("take_statistics", take_statistics<Walk>);
}

void bind_hook(nb::module_& module) {
    nb::class_<Hook>(module, "Hook")
        .def(nb::init<Shared, const Rules&, std::optional<Form>>(), nb::arg(), nb::arg(),
             nb::arg().none())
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
        .def("pause", &Hook::pause)
        .def("take_statistics", take_statistics<Hook>);
}

void bind_prover(nb::module_& module) {
    nb::class_<Prover>(module, "Prover")
        .def("__init__",
             [](Prover* self, Shared setup, const Numbers& names, Poll poll) {
                 with_effort(poll,
                             [&](Effort& effort) { new (self) Prover(setup, names, effort); });
             })
        .def("refute",
             [](Prover& prover, const Node& node, std::uint64_t steps, std::size_t solutions,
                Poll poll) {
                 require_node(node, *prover.setup);
                 return with_effort(poll, [&](Effort& effort) {
                     const bool refuted = prover.refute(node, steps, solutions, effort);
                     return std::pair(refuted, effort.steps());
                 });
             })
        .def("take_found", [](Prover& prover) { return std::exchange(prover.found, {}); })
        .def("take_record",
             [](Prover& own) {
                 return std::tuple(
                     std::exchange(own.proof.steps, {}), std::exchange(own.proof.reasons, {}),
                     std::exchange(own.breaks, {}), std::exchange(own.permutations, {}));
             })
        .def("take_statistics", take_statistics<Prover>);
}

}  // namespace
}  // namespace isobreak::search

void isobreak::bind_search(nb::module_& module) {
    search::bind_forest(module);
    search::bind_setup(module);
    search::bind_survey(module);
    search::bind_walk(module);
    search::bind_hook(module);
    search::bind_prover(module);
}
