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
    Learner(const Setup& setup, Effort& effort);

    // It is unsure after `budget` steps. If the node is a whole graph, the caller has tested it.
    Answer has_solution(std::string_view node, std::uint64_t budget, Effort& effort);

    // The same in two steps. With `testing`, it asks for witnesses and objections.
    void go_to(std::string_view node);
    Answer solve(bool testing, std::uint64_t limit, Effort& effort);
    const Node& solution() const { return solution_; }  // after a yes
    void report(Statistics& statistics);

    sat::Solver solver;
    std::function<void(const Clause& clause, const canon::Images& witness)> on_witness;

private:
    bool is_rejected(bool whole, Effort& effort);

    const Setup& setup_;
    rules::Enforcer enforcer_;
    canon::Tester tester_;
    Clause assumptions_;
    Node solution_;
    std::uint64_t decisions_ = 0, rests_until_ = 0;
};

}  // namespace isobreak::search
