// The tree that sets the bits of an ordering in turn, 0 before 1, with unit propagation. After each
// stage it goes on only if no witness is found and no rule objects.
#pragma once

#include "learner.hpp"

namespace isobreak::search {

class Tree {
public:
    // The setup must outlive it.
    explicit Tree(const Setup& setup);

    // Calls `visit` at each node of this depth below `start`, in order. At full depth those are the
    // solutions. Pauses after about `budget` steps, and returns the nodes that are left, in order.
    std::vector<Node> explore(const Node& start, int depth, std::uint64_t budget,
                              const std::function<void()>& visit, Effort& effort);

    bool move_to(const Node& start, Effort& effort);
    void report(Statistics& statistics);

    // While visiting.
    std::string_view node() const { return std::string_view(path_).substr(0, depth_); }
    bool is_true(int variable) const { return trail_.is_true(2 * variable); }

    bool learning;  // it may change at any time, since the solutions and their order stay
    bool helpers_refused = false;  // a leader got past propagation, and had no values for them

private:
    struct Rest {
        int failures = 0, left = 0;
    };

    bool choose(char digit, Effort& effort);
    void retreat(int depth);
    bool must_be_one() const;
    bool passes(Effort& effort);
    bool stage_is_set() const;
    bool has_helpers(Effort& effort);
    Answer finish_helpers(Effort& effort);
    Answer ask_learner(std::uint64_t budget, Effort& effort);

    const Setup& setup_;
    const structure::Ordering& ordering_;
    sat::Propagator propagator_;
    const sat::Trail& trail_ = propagator_.trail;
    rules::Enforcer enforcer_;
    canon::Tester tester_;
    std::unique_ptr<Learner> learner_;
    Node path_;
    int depth_ = 0;
    std::vector<unsigned> sizes_;  // of the trail, at each depth
    unsigned tested_ = 0;          // so much of the trail is as it was at the last test
    std::vector<char> tied_;       // by link: its chain is equal so far. Entry 0 is the empty chain
    std::vector<char> phases_;     // by helper variable: the sign that served last
    std::vector<std::pair<Literal, unsigned>> guesses_;  // each with the size of the trail
    std::vector<Rest> rests_;  // by depth: how often the learner is left out there
    std::uint64_t nodes_ = 0;
};

}  // namespace isobreak::search
