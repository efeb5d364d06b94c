// The search for a certificate. It learns throughout, since the walk's own tree would make a far
// longer proof. It blocks each solution by a clause, and so refutes one node after another.
//
// What it learns rests on the solutions that it has found. So the caller must keep them all, even
// those of a node that was not finished: they need not be found again.
#pragma once

#include "output.hpp"

namespace isobreak {

class Prover : public Learner {
public:
    // `names` has the user's number for each variable, those of the sorting clauses included.
    Prover(std::shared_ptr<const Plan> plan, const std::vector<int>& names, Effort& effort);

    // True once the record has the node's negation. It stops after so many steps or solutions.
    bool refute(const Path& node, std::uint64_t steps, std::size_t solutions, Effort& effort);

    const Plan& plan() const { return *plan_; }

    Record record;
    std::vector<std::pair<Path, std::string>> found;  // each with its line, as found

private:
    bool blocks_solution(Effort& effort) override;

    const std::shared_ptr<const Plan> plan_;
    std::size_t wanted_ = 0, blocked_ = 0;
};

}  // namespace isobreak
