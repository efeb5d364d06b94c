// Estimates a tree from a few nodes of each depth, evenly spread (Knuth, "Estimating the Efficiency
// of Backtrack Programs"; Chen, "Heuristic Sampling"). With a sample that is large enough, it lists
// the top of the tree.
#pragma once

#include <random>

#include "tree.hpp"

namespace isobreak::search {

class Survey {
    const std::shared_ptr<const Setup> setup_;  // first, since it must outlive the tree

public:
    Survey(std::shared_ptr<const Setup> setup, std::size_t sample, unsigned seed);

    // Works for about so many steps, and returns them. It stops once a depth has `enough` nodes.
    std::uint64_t advance(std::uint64_t steps, std::size_t enough, Effort& effort);
    bool finished() const { return nodes.empty() || depth_ == setup_->ordering.size() + 1; }
    // The mean steps to write some of the solutions that it has found.
    double cost_of_writing(Form form, Effort& effort) const;

    std::unique_ptr<Tree> tree;
    std::vector<Node> nodes = {""};              // of the last whole depth; in the end, solutions
    double weight = 1;                           // how many nodes each of them stands for
    std::vector<std::pair<Node, double>> costs;  // the steps that each sampled node stands for
    double edges = 0, pairs = 0;                 // in the deepest nodes that it has reached
    std::size_t fertile = 0;                     // sampled nodes of the last depth with a solution

private:
    void begin_depth();

    const std::size_t sample_;
    std::mt19937_64 random_;
    int depth_ = 0;  // that which is being reached
    std::vector<Node> due_, children_;
};

}  // namespace isobreak::search
