#include "learner.hpp"

namespace isobreak::search {
namespace {

sat::Solver solver_for(const Setup& setup, Effort& effort) {
    const Forest& forest = *setup.forest;
    Clauses all = setup.leaders_only ? setup.ordering.sorting_clauses(forest.variables) : Clauses();
    const unsigned variables = std::max(forest.variables, all.highest_variable());
    for (std::size_t at = 0; at < forest.clauses.size(); ++at) all.add(forest.clauses[at]);
    return {all, variables, variables, effort};
}

}  // namespace

Learner::Learner(const Setup& setup, Effort& effort)
    : solver(solver_for(setup, effort)),
      setup_(setup),
      enforcer_(setup.forest->rules, setup.ordering, solver.trail(), /*explaining=*/true),
      tester_(setup.skips_repeats) {
    solver.connect(enforcer_);
    const int size = setup.ordering.size();
    for (int at = 0; at < size; ++at) solver.prefer(setup.literal_at(at, '0'), size - at);
}

Answer Learner::has_solution(std::string_view node, std::uint64_t budget, Effort& effort) {
    if (!solution_.empty() && solution_.compare(0, node.size(), node) == 0) return Answer::yes;
    go_to(node);
    return solve(int(node.size()) < setup_.ordering.size(), effort.after(budget), effort);
}

void Learner::go_to(std::string_view node) {
    assumptions_.clear();
    for (const char digit : node)
        assumptions_.push_back(setup_.literal_at(assumptions_.size(), digit));
    solver.assume(assumptions_);
    rests_until_ = 0;
}

Answer Learner::solve(bool testing, std::uint64_t limit, Effort& effort) {
    const auto objects = [&] {
        const bool whole = solver.trail().is_full();
        const std::uint64_t before = effort.steps();
        const bool is_due = ++decisions_ % tuning::kDecisionsPerTest == 0 && before >= rests_until_;
        if (!testing || !(whole || is_due)) return false;
        if (is_rejected(whole, effort)) return true;
        rests_until_ = effort.after(tuning::kRestPerTest * (effort.steps() - before));
        return false;
    };
    const Answer answer = solver.solve(limit, std::ref(objects), effort);
    if (answer != Answer::yes) return answer;
    solution_.clear();
    for (const auto& each : setup_.ordering.bits)
        solution_ += solver.trail().is_true(each.zero) ? '0' : '1';
    return answer;
}

// Gives the solver a clause against the graph, from a witness or a rule.
bool Learner::is_rejected(bool whole, Effort& effort) {
    Clause clause;
    if (setup_.leaders_only) clause = tester_.clause_against(enforcer_.graph(), whole, effort);
    if (!clause.empty()) {
        if (on_witness) on_witness(clause, tester_.witness());
        solver.take_in(std::move(clause), sat::Solver::Keep::while_useful, effort);
        return true;
    }
    if (!enforcer_.objects(whole, 0, &clause, effort)) return false;
    effort.spend(cost::kTakeReason(clause.size()));
    if (solver.proof) solver.proof->use_reason(clause);
    solver.take_in(std::move(clause), sat::Solver::Keep::briefly, effort);
    return true;
}

void Learner::report(Statistics& statistics) {
    solver.report(statistics);
    enforcer_.report(statistics);
    tester_.report(statistics);
}

}  // namespace isobreak::search
