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
    Prover(std::shared_ptr<const Setup> setup, const std::vector<int>& names, Effort& effort);

    // True once the proof has the node's negation. It stops after so many steps or solutions.
    bool refute(const Node& node, std::uint64_t steps, std::size_t solutions, Effort& effort);
    void report(Statistics& statistics);

    const std::shared_ptr<const Setup> setup;
    sat::Proof proof;
    std::string breaks, permutations;  // a line for each witness: its clause, and its images
    std::vector<std::pair<Node, std::string>> found;  // each with its line, as found

private:
    void write_witness(const Clause& clause, const canon::Images& witness);
    void block_solution(Effort& effort);

    Learner learner_;
    std::uint64_t blocked_ = 0, steps_ = 0;
};

}  // namespace isobreak::search
