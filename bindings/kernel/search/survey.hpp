// Estimates a tree from a few nodes of each depth, evenly spread (Knuth, "Estimating the Efficiency
// of Backtrack Programs"; Chen, "Heuristic Sampling"). With a sample that is large enough, it lists
// the top of the tree.
#pragma once

#include <random>

#include "output.hpp"

namespace isobreak {

class Survey {
public:
    Survey(std::shared_ptr<const Plan> plan, std::size_t sample, unsigned seed);

    // Works for about so many steps. It stops early once a depth has `enough` nodes.
    void advance(std::uint64_t steps, std::size_t enough, Effort& effort);
    bool finished() const { return nodes.empty() || depth_ == plan_->layout.size() + 1; }
    // The mean steps to write some of the solutions that it has found.
    double cost_of_writing(Form form, Effort& effort) const;

    std::unique_ptr<Tree> tree;
    std::vector<Path> nodes = {""};              // of the last whole depth; in the end, solutions
    double weight = 1;                           // how many nodes each of them stands for
    std::vector<std::pair<Path, double>> costs;  // the steps that each sampled node stands for
    double edges = 0, pairs = 0;                 // in the deepest nodes that it has reached
    std::size_t fertile = 0;                     // sampled nodes of the last depth with a solution

private:
    void begin_depth();

    const std::shared_ptr<const Plan> plan_;
    const std::size_t sample_;
    std::mt19937_64 random_;
    int depth_ = 0;  // that which is being reached
    std::vector<Path> due_, children_;
};

}  // namespace isobreak
