// Every solution below some nodes, in the order of the tree, on any number of threads.
//
// A thread takes the first node that waits, explores it for a moment, and puts back what is left
// of it. So a hard subtree is split again and again, and few solutions wait for earlier ones.
#pragma once

#include <map>
#include <set>

#include "tree.hpp"

namespace isobreak::search {

class Walk {
public:
    struct Found {
        std::string lines;
        std::uint64_t count = 0;
    };

    Walk(std::shared_ptr<const Setup> setup, const std::vector<Node>& nodes, Form form)
        : learning(setup->learning),
          setup_(std::move(setup)),
          form_(form),
          waiting_(nodes.begin(), nodes.end()) {}

    // Works for about so many steps on each thread, and returns the steps of all. After an
    // exception, only `take` may be called.
    std::uint64_t advance(std::size_t threads, std::uint64_t steps, Workers& workers) {
        trees_.resize(std::max(threads, trees_.size()));
        spent_ = 0;
        workers.run(threads,
                    [&](std::size_t thread) { work(trees_[thread], steps * threads, workers); });
        unreported_steps_ += spent_;
        return spent_;
    }

    // The solutions that nothing unexplored comes before.
    Found take() {
        const auto comes_before = [](const std::set<Node>& nodes, const Node& node) {
            return !nodes.empty() && *nodes.begin() < node;
        };
        Found ready;
        for (auto at = found_.begin(); at != found_.end(); at = found_.erase(at)) {
            if (comes_before(waiting_, at->first) || comes_before(running_, at->first)) break;
            ready.lines += at->second.lines;
            ready.count += at->second.count;
        }
        held_bytes_ -= ready.lines.size();
        return ready;
    }

    std::vector<Node> waiting() const { return {waiting_.begin(), waiting_.end()}; }

    void report(Statistics& statistics) {
        statistics["steps"] += std::exchange(unreported_steps_, 0);
        for (const std::unique_ptr<Tree>& tree : trees_)
            if (tree) tree->report(statistics);
    }

    bool learning;

private:
    void work(std::unique_ptr<Tree>& tree, std::uint64_t steps, Workers& workers) {
        std::unique_lock hold(lock_);
        // A round does at least one node, which is the first.
        while ((!spent_ || (spent_ < steps && held_bytes_ < tuning::kMostHeldBytes)) &&
               !(waiting_.empty() && running_.empty())) {
            if (waiting_.empty()) {
                changed_.wait_for(hold, std::chrono::milliseconds(10));
                hold.unlock();
                workers.safe_point();
                hold.lock();
                continue;
            }
            const Node node = *running_.insert(waiting_.extract(waiting_.begin())).position;
            hold.unlock();
            if (!tree) tree = std::make_unique<Tree>(*setup_);
            tree->learning = learning;
            Effort effort(workers);
            Found found;
            const auto is_true = [&](int variable) { return tree->is_true(variable); };
            const auto visit = [&] {
                setup_->write_line(form_, is_true, found.lines, effort);
                ++found.count;
            };
            const std::vector<Node> left =
                tree->explore(node, setup_->ordering.size(), tuning::kStepsPerNode, visit, effort);
            hold.lock();
            spent_ += 1 + effort.steps();
            held_bytes_ += found.lines.size();
            if (found.count) found_.emplace(node, std::move(found));
            waiting_.insert(left.begin(), left.end());
            running_.erase(node);
            changed_.notify_all();
        }
    }

    const std::shared_ptr<const Setup> setup_;
    const Form form_;
    std::vector<std::unique_ptr<Tree>> trees_;
    std::mutex lock_;
    std::condition_variable changed_;
    std::set<Node> waiting_, running_;
    std::map<Node, Found> found_;
    std::size_t held_bytes_ = 0;
    std::uint64_t spent_ = 0, unreported_steps_ = 0;
};

}  // namespace isobreak::search
