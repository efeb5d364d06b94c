// Clause learning for the walk: whether any leader below a node satisfies the formula.
//
// It only prunes, and the walk lists the solutions. So it blocks none of them, what it learns holds
// in every subtree, and its memory does not grow with the count.
#pragma once

#include "cdcl.hpp"

namespace isobreak {

enum class Answer { no, yes, unsure };

class Learner : public Cdcl {
public:
    // The formula is clauses, and a number of variables.
    Learner(const std::pair<Clauses, int>& formula, const Rules& rules, const Layout& layout,
            bool leaders_only, Effort& effort);

    // The node is the first `depth` bits of `path`. It is unsure after `budget` steps.
    Answer has_solution(const char* path, int depth, std::uint64_t budget, Effort& effort);

protected:
    // With `testing`, it is up to this search to test the graphs.
    Answer search(const char* path, int depth, bool testing, std::uint64_t budget, Effort& effort);
    Literal literal_at(const char* path, int at) const { return layout_.bits[at].zero ^ path[at]; }
    // If so, the search goes on, until it `has_enough_`.
    virtual bool blocks_solution(Effort&) { return false; }
    bool has_enough_ = false;

private:
    void before_undoing(unsigned mark) override;
    bool rejects(bool whole, Effort& effort);

    const Layout& layout_;
    const bool leaders_only_;
    Partial graph_;
    unsigned drawn_ = 0;  // so much of the trail is in `graph_`
    std::vector<char> node_, solution_;
    std::uint64_t decisions_ = 0;
};

}  // namespace isobreak
