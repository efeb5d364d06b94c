// The search for witnesses inside CaDiCaL. The methods are those of python-sat's `Propagator`.
//
// They never wait for the caller, and never fail. A whole graph that takes too long is accepted, as
// is one now and then. The solver then returns, and the caller has it judged.
#pragma once

#include "output.hpp"

namespace isobreak {

class Hook {
public:
    Hook(std::shared_ptr<const Plan> plan, Form form)
        : plan_(std::move(plan)),
          layout_(plan_->layout),
          form_(form),
          graph_(layout_),
          states_(layout_.size()) {}

    void on_assignment(int dimacs, bool fixed) {
        const Literal literal = literal_of(dimacs);
        State& state = states_.at(literal / 2);
        if (state == kOpen)
            graph_.toggle(layout_, literal), trail_.push_back(literal), changed_ = true;
        if (state != kFixed) state = fixed ? kFixed : kSet;
    }

    void on_new_level() { starts_.push_back(trail_.size()); }

    void on_backtrack(std::size_t level) {
        if (level >= starts_.size()) return;
        for (; trail_.size() > starts_[level]; trail_.pop_back())
            if (State& state = states_[trail_.back() / 2]; state == kSet)
                state = kOpen, graph_.toggle(layout_, trail_.back());
        starts_.resize(level);
    }

    bool check_model(const std::vector<int>& model) {
        if (++models_ % kModelsPerPause == 0 || !layout_.size()) return true;
        try {
            Effort effort(alone_, kStepsPerModel);
            due_ = judge(model, effort);
            return false;
        } catch (const OverBudget&) {
            return true;
        }
    }

    std::vector<int> add_clause() {
        if (due_.empty() && plan_->leaders_only && changed_ && ++calls_ % kCallsPerTest == 0) {
            Effort effort(alone_);
            changed_ = false;
            for (const Literal literal : clause_against(layout_, graph_, false, effort))
                due_.push_back(dimacs_of(literal));
        }
        return std::exchange(due_, {});
    }

    // A clause that excludes the graph. A leader is written first.
    std::vector<int> judge(const std::vector<int>& model, Effort& effort) {
        std::vector<char> values(layout_.size());
        for (const int literal : model)
            if (0 < literal && literal <= layout_.size()) values[literal - 1] = true;
        Partial graph(layout_);
        std::vector<int> clause;
        for (int variable = 0; variable < layout_.size(); ++variable)
            graph.toggle(layout_, 2 * variable + !values[variable]);
        if (plan_->leaders_only)
            for (const Literal literal : clause_against(layout_, graph, true, effort))
                clause.push_back(dimacs_of(literal));
        if (!clause.empty()) return clause;
        // The solver may show a graph again before it has taken in the clause against it.
        if (values != last_ || !count_ever_) {
            write_line(
                *plan_, form_, [&](int variable) { return values[variable] != 0; }, lines, effort);
            ++count, ++count_ever_, last_ = values;
        }
        for (int variable = 0; variable < layout_.size(); ++variable)
            clause.push_back(dimacs_of(2 * variable + values[variable]));
        return clause;
    }

    std::string lines;
    std::uint64_t count = 0;

private:
    enum State : char { kOpen, kSet, kFixed };
    static constexpr std::uint64_t kCallsPerTest = 10, kModelsPerPause = 256,
                                   kStepsPerModel = 2'000'000;

    const std::shared_ptr<const Plan> plan_;
    const Layout& layout_;
    const Form form_;
    Workers alone_{1, [](std::size_t, std::size_t) {}};
    Partial graph_;
    std::vector<State> states_;
    std::vector<Literal> trail_;
    std::vector<std::size_t> starts_;
    std::vector<int> due_;
    std::vector<char> last_;
    std::uint64_t calls_ = 0, models_ = 0, count_ever_ = 0;
    bool changed_ = false;
};

}  // namespace isobreak
