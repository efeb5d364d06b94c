// Witnesses and rules inside CaDiCaL. The methods are those of python-sat's `Propagator`.
//
// They never wait for the caller, and never fail. A whole graph that takes too long is accepted, as
// is one now and then. The solver then returns, and the caller has it judged.
#pragma once

#include "output.hpp"

namespace isobreak {

class Hook {
public:
    using Dimacs = std::vector<int>;

    // With a form, it writes each solution and excludes it.
    Hook(std::shared_ptr<const Plan> plan, const Rules& rules, std::optional<Form> form);

    void on_assignment(int dimacs, bool fixed);
    void on_new_level() { starts_.push_back(trail_.size()); }
    void on_backtrack(std::size_t level);
    bool check_model(const Dimacs& model);
    Dimacs add_clause();

    // A clause that excludes the graph, unless that is a solution and there is no form.
    std::optional<Dimacs> judge(const Dimacs& model, Effort& effort);
    // Between two calls of the solver. Returns the steps since the last pause, or throws what a
    // rule has thrown. After too many steps, or an exception, the hook has accepted every graph.
    std::uint64_t pause();

    std::string lines;
    std::uint64_t count = 0;

private:
    enum State : char { kOpen, kSet, kFixed };

    void toggle(Literal literal);
    template <class Work>
    void guarded(Work work);
    void follow_rules(Effort& effort);
    bool breaks_rule(const std::vector<char>& values, Clause& reason, Effort& effort);
    void queue(Clause clause);

    const std::shared_ptr<const Plan> plan_;
    const Layout& layout_;
    const std::optional<Form> form_;
    Workers alone_{1, [](std::size_t, std::size_t) {}};
    Partial graph_;
    Images images_;
    Rules rules_;
    const Known unknown_;
    std::vector<State> states_;
    std::vector<Literal> trail_, unfollowed_;
    std::vector<std::size_t> starts_;
    std::vector<Dimacs> due_;
    std::vector<char> last_;
    std::uint64_t calls_ = 0, models_ = 0, count_ever_ = 0, steps_ = 0;
    bool changed_ = false;
    std::exception_ptr failure_;
};

}  // namespace isobreak
