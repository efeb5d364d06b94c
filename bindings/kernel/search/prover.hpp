// The engine for a certificate. It learns throughout, since the walk's own tree would make a far
// longer proof. It blocks each solution by a clause, and so refutes one node after another.
//
// What it learns rests on the solutions that it has found. So the caller must keep them all, even
// those of a node that was not finished: they need not be found again.
#pragma once

#include "learner.hpp"

namespace isobreak::search {

class Prover {
public:
    // `names` has the user's number for each variable, those of the sorting clauses included.
    Prover(std::shared_ptr<const Setup> setup, const std::vector<int>& names, Effort& effort)
        : setup(setup), proof(names), learner_(*setup, effort) {
        if (names.size() < learner_.solver.trail().variables())
            throw std::invalid_argument("too few names");
        learner_.solver.proof = &proof;
        learner_.on_witness = [this](const auto&, const auto& witness, const Clause& clause) {
            write_witness(clause, witness);
        };
    }

    // True once the proof has the node's negation. It stops after so many steps or solutions.
    bool refute(const Node& node, std::uint64_t steps, std::size_t solutions, Effort& effort) {
        if (blocked_ > tuning::kMostBlocked) {
            learner_.solver.forget(effort, /*also_kept=*/true);
            blocked_ = 0;
        }
        const std::uint64_t limit = effort.after(steps), enough = found.size() + solutions;
        learner_.go_to(node);
        // With enough solutions, it still propagates, which may refute the node.
        const auto solve = [&] {
            return learner_.solve(/*testing=*/true, found.size() < enough ? limit : 0, effort);
        };
        Answer answer;
        while ((answer = solve()) == Answer::yes) block_solution(effort);
        if (answer == Answer::no) learner_.solver.conclude();
        steps_ += effort.steps();
        return answer == Answer::no;
    }

    void report(Statistics& statistics) {
        statistics["steps"] += std::exchange(steps_, 0);
        learner_.report(statistics);
    }

    const std::shared_ptr<const Setup> setup;
    sat::Proof proof;
    std::string breaks, permutations;  // a line for each witness: its clause, and its images
    std::vector<std::pair<Node, std::string>> found;  // each with its line, as found

private:
    void write_witness(const Clause& clause, const canon::Images& witness) {
        if (!proof.write_if_new(clause, breaks)) return;
        const std::vector<int>& name = setup->ordering.vertex;
        Permutation images(name.size());
        for (std::size_t v = 0; v < name.size(); ++v) images[name[v]] = name[witness[v]];
        for (const int image : images) permutations += std::to_string(image + 1) + ' ';
        permutations.back() = '\n';
    }

    void block_solution(Effort& effort) {
        auto& [node, line] = found.emplace_back(learner_.solution(), "");
        const auto is_true = [&](int variable) {
            return learner_.solver.trail().is_true(2 * variable);
        };
        setup->write_line(Form::found, is_true, line, effort);
        line.pop_back();
        Clause blocking;
        for (const char digit : node)
            blocking.push_back(setup->literal_at(blocking.size(), digit) ^ 1);
        learner_.solver.take_in(std::move(blocking), sat::Solver::Keep::always, effort);
        ++blocked_;
    }

    Learner learner_;
    std::uint64_t blocked_ = 0, steps_ = 0;
};

}  // namespace isobreak::search
