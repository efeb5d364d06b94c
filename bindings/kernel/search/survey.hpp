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
    struct Depth {
        double weight;                   // how many nodes each sampled one stands for
        double steps = 0, unpruned = 0;  // for all nodes of this depth
    };

    Survey(std::shared_ptr<const Setup> setup, std::size_t sample, unsigned seed)
        : setup_(setup), tree(std::make_unique<Tree>(*setup)), sample_(sample), random_(seed) {}

    // Works for about so many steps, and returns them. It stops once a depth has `enough` nodes.
    std::uint64_t advance(std::uint64_t steps, std::size_t enough, Effort& effort) {
        const structure::Ordering& ordering = setup_->ordering;
        while (!finished() && effort.steps() < steps && (!due_.empty() || nodes.size() < enough)) {
            if (due_.empty()) begin_depth();
            const Node node = std::move(due_.back());
            due_.pop_back();
            tree->move_to(node, effort);  // the walk would be there already
            const std::uint64_t before = effort.steps();
            const std::size_t known = children_.size();
            const auto visit = [&] { children_.emplace_back(tree->node()); };
            const std::vector<Node> left = tree->explore(node, depth_, steps / 2, visit, effort);
            due_.insert(due_.end(), left.rbegin(), left.rend());
            costs.emplace_back(node, weight * static_cast<double>(effort.steps() - before));
            depths.back().steps += costs.back().second;
            depths.back().unpruned += weight * std::exchange(tree->unpruned, 0);
            if (children_.size() > known) ++fertile;
            effort.spend(cost::kSample(children_.size() - known));
            if (!due_.empty()) continue;
            nodes = std::exchange(children_, {});
            if (depth_ == ordering.size()) ++depth_;
            if (!nodes.empty()) edges = pairs = 0;
            for (const Node& each : nodes) {
                edges += std::count(each.begin(), each.end(), ordering.complement ? '0' : '1');
                pairs += each.size();
            }
        }
        return effort.steps();
    }

    bool finished() const { return nodes.empty() || depth_ == setup_->ordering.size() + 1; }

    // The mean steps to write some of the solutions that it has found.
    double cost_of_writing(Form form, Effort& effort) const {
        const structure::Ordering& ordering = setup_->ordering;
        const std::size_t taken =
            finished() ? std::min<std::size_t>(nodes.size(), tuning::kSolutionsToWrite) : 0;
        std::string text;
        for (std::size_t at = 0; at < taken; ++at) {
            const Node& node = nodes[(2 * at + 1) * nodes.size() / (2 * taken)];
            const auto is_true = [&](int variable) {
                return (node[ordering.bit_of_variable[variable]] == '1') != ordering.complement;
            };
            setup_->write_line(form, is_true, text, effort);
        }
        return taken ? static_cast<double>(effort.steps()) / static_cast<double>(taken) : 0;
    }

    std::unique_ptr<Tree> tree;
    std::vector<Node> nodes = {""};              // of the last whole depth; in the end, solutions
    double weight = 1;                           // how many nodes each of them stands for
    std::vector<std::pair<Node, double>> costs;  // the steps that each sampled node stands for
    double edges = 0, pairs = 0;                 // in the deepest nodes that it has reached
    std::size_t fertile = 0;                     // sampled nodes of the last depth with a solution
    std::vector<Depth> depths;

private:
    // A depth ends just after a stage begins, so that its nodes have passed that test.
    void begin_depth() {
        const structure::Ordering& ordering = setup_->ordering;
        const int end = std::min(depth_ + tuning::kBitsPerDepth, ordering.size());
        while (depth_ < end)
            if (ordering.bits[depth_++].starts_stage) break;
        const std::size_t count = nodes.size(), taken = std::min(count, sample_);
        for (std::size_t stratum = taken; stratum--;)
            due_.push_back(
                nodes[taken == count ? stratum : (stratum * count + random_() % count) / taken]);
        weight *= static_cast<double>(count) / static_cast<double>(taken);
        depths.push_back({weight});
        fertile = 0;
    }

    const std::size_t sample_;
    std::mt19937_64 random_;
    int depth_ = 0;  // that which is being reached
    std::vector<Node> due_, children_;
};

}  // namespace isobreak::search
