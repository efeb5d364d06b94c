// The tree that sets the bits of a layout in order, 0 before 1, with unit propagation. After each
// stage it goes on only if no witness is found. A node is a path: a string of the bytes 0 and 1.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "learner.hpp"
#include "witness.hpp"

namespace isobreak {

// A problem, loaded once for any number of trees.
struct Formula {
    Clauses clauses;
    int variables;
    Rules rules;
    Propagator propagator;  // of the same problem, perhaps with counters in place of their clauses

    std::pair<Clauses, int> for_learning(const Layout& layout, bool leaders_only) const;
};

struct Plan {
    std::shared_ptr<const Formula> formula;
    Layout layout;
    PartMasks parts;  // as the vertices are named in the formula
    bool leaders_only;
    bool learning;  // at first: at each stage, not only for helper variables that resist
};

using Path = std::string;

class Tree {
public:
    explicit Tree(std::shared_ptr<const Plan> plan);

    // Calls `visit` at each node of this depth below `start`, in order. At full depth those are the
    // solutions. Pauses after about `budget` steps, and returns the nodes that are left, in order.
    std::vector<Path> explore(const Path& start, int depth, std::uint64_t budget,
                              const std::function<void()>& visit, Effort& effort);

    bool move_to(const Path& start, Effort& effort);

    // While visiting.
    Path path() const { return path_.substr(0, depth_); }
    bool is_true(int variable) const { return propagator_.is_true(2 * variable); }

    bool learning;  // it may change at any time, since the solutions and their order stay
    bool helpers_refused = false;  // a leader got past propagation, and had no values for them

private:
    bool choose(bool value, Effort& effort);
    void retreat(int depth);
    bool must_be_one() const;
    bool passes(Effort& effort);
    bool has_helpers(Effort& effort);
    bool stage_is_set() const;
    Answer finish_helpers(Effort& effort);
    Learner& learner(Effort& effort);

    const std::shared_ptr<const Plan> plan_;
    const Layout& layout_;
    Propagator propagator_;
    std::unique_ptr<Learner> learner_;
    Path path_;
    int depth_ = 0;
    std::vector<unsigned> marks_;  // of the propagator, at each depth
    std::vector<char> tied_;       // by link, after one entry for the start of a chain
    Partial graph_;
    unsigned drawn_ = 0;  // so much of the trail is in `graph_`
    std::vector<char> phases_;
    std::vector<std::pair<Literal, unsigned>> guesses_;
    std::vector<int> rests_, failures_;  // by depth: how long the learner is left out there
};

}  // namespace isobreak
