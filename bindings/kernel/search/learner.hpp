// Clause learning with witnesses and rules: whether any leader below a node solves the problem.
//
// For the walk it only prunes. So it blocks no solution, what it learns holds in every subtree, and
// its memory does not grow with the count.
#pragma once

#include "../canon/tester.hpp"
#include "../sat/solver.hpp"
#include "setup.hpp"

namespace isobreak::search {

using sat::Answer;

class Learner {
public:
    Learner(const Setup& setup, Effort& effort)
        : solver(solver_for(setup, effort)),
          setup_(setup),
          enforcer_(setup.forest->rules, setup.ordering, solver.trail(), /*explaining=*/true),
          tester_(setup.skips_repeats) {
        solver.connect(enforcer_);
        const int size = setup.ordering.size();
        for (int at = 0; at < size; ++at) solver.prefer(setup.literal_at(at, '0'), size - at);
    }

    // It is unsure after `budget` steps. If the node is a whole graph, the caller has tested it.
    Answer has_solution(std::string_view node, std::uint64_t budget, Effort& effort) {
        if (!solution_.empty() && solution_.compare(0, node.size(), node) == 0) return Answer::yes;
        go_to(node);
        return solve(int(node.size()) < setup_.ordering.size(), effort.after(budget), effort);
    }

    void go_to(std::string_view node) {
        assumptions_.resize(node.size());
        for (std::size_t at = 0; at < node.size(); ++at)
            assumptions_[at] = setup_.literal_at(at, node[at]);
        solver.assume(assumptions_);
        rests_until_ = 0;
    }

    // Goes on below the node. With `testing`, it asks for witnesses and objections.
    Answer solve(bool testing, std::uint64_t limit, Effort& effort) {
        const auto objects = [&] {
            const bool whole = solver.trail().is_full();
            const std::uint64_t before = effort.steps();
            const bool is_due =
                ++decisions_ % tuning::kDecisionsPerTest == 0 && before >= rests_until_;
            if (!testing || !(whole || is_due)) return false;
            if (is_rejected(whole, effort)) return true;
            rests_until_ = effort.after(tuning::kRestPerTest * (effort.steps() - before));
            return false;
        };
        const Answer answer = solver.solve(limit, std::ref(objects), effort);
        if (answer != Answer::yes) return answer;
        solution_.resize(setup_.ordering.size());
        for (std::size_t at = 0; at < solution_.size(); ++at)
            solution_[at] = '0' + solver.trail().is_false(setup_.ordering.bits[at].zero);
        return answer;
    }

    const Node& solution() const { return solution_; }  // after a yes

    void report(Statistics& statistics) {
        solver.report(statistics);
        enforcer_.report(statistics);
        tester_.report(statistics);
    }

    sat::Solver solver;
    std::function<void(const canon::Partial&, const canon::Images&, const Clause&)> on_witness;

private:
    static sat::Solver solver_for(const Setup& setup, Effort& effort) {
        const Forest& forest = *setup.forest;
        Clauses all =
            setup.leaders_only ? setup.ordering.sorting_clauses(forest.variables) : Clauses();
        const unsigned variables = std::max(forest.variables, all.highest_variable());
        for (std::size_t at = 0; at < forest.clauses.size(); ++at) all.add(forest.clauses[at]);
        return {all, variables, variables, effort};
    }

    // Gives the solver a clause against the graph, from a witness or a rule.
    bool is_rejected(bool whole, Effort& effort) {
        Clause clause;
        if (setup_.leaders_only) clause = tester_.clause_against(enforcer_.graph(), whole, effort);
        if (!clause.empty()) {
            if (on_witness) on_witness(enforcer_.graph(), tester_.witness(), clause);
            solver.take_in(std::move(clause), sat::Solver::Keep::while_useful, effort);
            return true;
        }
        if (!enforcer_.objects(whole, 0, &clause, effort)) return false;
        effort.spend(cost::kTakeReason(clause.size()));
        if (solver.proof) solver.proof->use_reason(clause);
        solver.take_in(std::move(clause), sat::Solver::Keep::briefly, effort);
        return true;
    }

    const Setup& setup_;
    rules::Enforcer enforcer_;
    canon::Tester tester_;
    Clause assumptions_;
    Node solution_;
    std::uint64_t decisions_ = 0, rests_until_ = 0;
};

}  // namespace isobreak::search
