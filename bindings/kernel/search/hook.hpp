// Witnesses and rules inside CaDiCaL. The methods are those of python-sat's `Propagator`.
//
// They never wait for the caller, and never fail. A whole graph that takes too long is accepted, as
// is one now and then. The solver then returns, and the caller has it judged.
#pragma once

#include <optional>

#include "../canon/tester.hpp"
#include "setup.hpp"

namespace isobreak::search {

class Hook {
public:
    using Dimacs = std::vector<int>;

    // With a form, it writes each solution and excludes it.
    Hook(std::shared_ptr<const Setup> setup, const rules::Rules& rules, std::optional<Form> form);

    void on_assignment(int dimacs, bool fixed);
    void on_new_level();
    void on_backtrack(std::size_t level);
    bool check_model(const Dimacs& model);
    Dimacs add_clause();

    // A clause that excludes the graph, unless that is a solution and there is no form.
    std::optional<Dimacs> judge(const Dimacs& model, Effort& effort);
    // Between two calls of the solver. Returns the steps since the last pause, or throws what a
    // rule has thrown. After too many steps, or an exception, the hook has accepted every graph.
    std::uint64_t pause();
    void report(Statistics& statistics);

    std::string lines;
    std::uint64_t count = 0;

private:
    enum State : char { kOpen, kSet, kFixed };  // a fixed value survives backtracking

    template <class Work>
    void guarded(Work work);
    std::optional<Dimacs> clause_against(const Dimacs& model, Effort& effort);
    void set_trail(const Clause& literals);
    void follow_rules(Effort& effort);
    void queue(Span<Literal> clause);

    const std::shared_ptr<const Setup> setup_;
    const rules::Rules rules_;
    const std::optional<Form> form_;
    Workers alone_{1, [](std::size_t, std::size_t) {}};
    Clause assigned_;                  // the solver's literals on edges, in its order
    std::vector<std::size_t> starts_;  // of its levels among those
    std::vector<State> states_;
    sat::Trail trail_;  // what the rules and the test look at: those literals, or a model
    rules::Enforcer enforcer_;
    canon::Tester tester_;
    std::vector<Dimacs> due_;
    std::optional<Clause> last_written_;
    std::uint64_t calls_ = 0, models_ = 0, decisions_ = 0, steps_ = 0, steps_since_pause_ = 0;
    bool changed_ = false;
    std::exception_ptr failure_;
};

}  // namespace isobreak::search
