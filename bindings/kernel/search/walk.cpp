#include "walk.hpp"

namespace isobreak {

constexpr std::uint64_t kStepsPerNode = 500'000;
constexpr std::size_t kMaxHeldBytes = 1 << 22;

Walk::Walk(std::shared_ptr<const Plan> plan, const std::vector<Path>& nodes, Form form)
    : learning(plan->learning),
      plan_(std::move(plan)),
      form_(form),
      waiting_(nodes.begin(), nodes.end()) {}

std::uint64_t Walk::advance(std::size_t threads, std::uint64_t steps, Workers& workers) {
    trees_.resize(std::max(threads, trees_.size()));
    spent_ = 0;
    workers.run(threads,
                [&](std::size_t thread) { work(trees_[thread], steps * threads, workers); });
    return spent_;
}

void Walk::work(std::unique_ptr<Tree>& tree, std::uint64_t steps, Workers& workers) {
    std::unique_lock hold(lock_);
    // A round does at least one node, which is the first.
    while ((!spent_ || (spent_ < steps && held_bytes_ < kMaxHeldBytes)) &&
           !(waiting_.empty() && running_.empty())) {
        if (waiting_.empty()) {
            changed_.wait_for(hold, std::chrono::milliseconds(10));
            hold.unlock(), workers.safe_point(), hold.lock();
            continue;
        }
        const Path node = *running_.insert(waiting_.extract(waiting_.begin())).position;
        hold.unlock();
        if (!tree) tree = std::make_unique<Tree>(plan_);
        tree->learning = learning;
        Effort effort(workers);
        Found found;
        const auto is_true = [&](int variable) { return tree->is_true(variable); };
        const auto visit = [&] {
            write_line(*plan_, form_, is_true, found.lines, effort), ++found.count;
        };
        const std::vector<Path> left =
            tree->explore(node, plan_->layout.size(), kStepsPerNode, visit, effort);
        hold.lock();
        spent_ += 1 + effort.steps(), held_bytes_ += found.lines.size();
        if (found.count) found_.emplace(node, std::move(found));
        waiting_.insert(left.begin(), left.end());
        running_.erase(node);
        changed_.notify_all();
    }
}

Walk::Found Walk::take() {
    const auto comes_before = [](const std::set<Path>& nodes, const Path& node) {
        return !nodes.empty() && *nodes.begin() < node;
    };
    Found ready;
    for (auto at = found_.begin(); at != found_.end(); at = found_.erase(at)) {
        if (comes_before(waiting_, at->first) || comes_before(running_, at->first)) break;
        ready.lines += at->second.lines, ready.count += at->second.count;
    }
    held_bytes_ -= ready.lines.size();
    return ready;
}

}  // namespace isobreak
