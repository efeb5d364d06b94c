// Clause learning for the walk: whether any leader below a node satisfies the formula.
//
// It only prunes, and the walk lists the solutions. So it blocks none of them, what it learns holds
// in every subtree, and its memory does not grow with the count.
#pragma once

#include "activity.hpp"
#include "propagator.hpp"

namespace isobreak {

enum class Answer { no, yes, unsure };

class Learner : Propagator {
public:
    Learner(const Clauses& clauses, int variables, const Layout& layout, bool leaders_only,
            Effort& effort);

    // The node is the first `depth` bits of `path`. It is unsure after `budget` steps.
    Answer has_solution(const char* path, int depth, std::uint64_t budget, Effort& effort);

private:
    Literal literal_at(const char* path, int at) const { return layout_.bits[at].zero ^ path[at]; }
    int level() const { return static_cast<int>(starts_.size()); }
    void open_level() { starts_.push_back(size_); }
    void backtrack(int to);
    Reason propagate_level(Effort& effort);
    void decide();
    void test_graph(bool whole, Effort& effort);

    template <class Visit>
    void for_each_cause(Reason reason, Visit visit);
    void analyze(Reason conflict, Effort& effort);
    bool is_implied(unsigned variable, int depth);
    void learn();
    void forget(Effort& effort);

    const Layout& layout_;
    const bool leaders_only_;
    const std::size_t first_learned_;
    Activity activity_;
    std::vector<int> levels_;
    std::vector<unsigned> starts_;       // each bit of the node has a level, even if it follows
    unsigned levelled_ = 0, drawn_ = 0;  // so much of the trail is in `levels_` and in `graph_`
    std::vector<char> phases_, marks_, node_, solution_;
    std::vector<unsigned> marked_;
    std::vector<Literal> clause_;
    Partial graph_;
    Reason pending_ = 0;
    std::uint64_t conflicts_ = 0, next_forgetting_ = 2000, next_restart_ = 0, decisions_ = 0,
                  forgettings_ = 0;
    double recent_glue_ = 0, usual_glue_ = 0;
};

}  // namespace isobreak
