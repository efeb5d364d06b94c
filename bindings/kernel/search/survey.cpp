#include "survey.hpp"

namespace isobreak {

constexpr int kBitsPerDepth = 5;
constexpr std::size_t kSolutionsToWrite = 8;

Survey::Survey(std::shared_ptr<const Plan> plan, std::size_t sample, unsigned seed)
    : tree(std::make_unique<Tree>(plan)), plan_(std::move(plan)), sample_(sample), random_(seed) {}

// A depth ends just after a stage begins, so that its nodes have passed that test.
void Survey::begin_depth() {
    const Layout& layout = plan_->layout;
    for (int bits = 0; depth_ < layout.size();) {
        ++depth_, ++bits;
        if (bits == kBitsPerDepth || layout.bits[depth_ - 1].starts_stage) break;
    }
    const std::size_t count = nodes.size(), taken = std::min(count, sample_);
    for (std::size_t stratum = taken; stratum--;)
        due_.push_back(
            nodes[taken == count ? stratum : (stratum * count + random_() % count) / taken]);
    weight *= static_cast<double>(count) / static_cast<double>(taken);
    fertile = 0;
}

void Survey::advance(std::uint64_t steps, std::size_t enough, Effort& effort) {
    const Layout& layout = plan_->layout;
    while (!finished() && effort.steps() < steps && (!due_.empty() || nodes.size() < enough)) {
        if (due_.empty()) begin_depth();
        const Path node = std::move(due_.back());
        due_.pop_back();
        tree->move_to(node, effort);  // the walk would be there already
        const std::uint64_t before = effort.steps();
        const std::size_t known = children_.size();
        const auto visit = [&] { children_.push_back(tree->path()); };
        const std::vector<Path> left = tree->explore(node, depth_, steps / 2, visit, effort);
        due_.insert(due_.end(), left.rbegin(), left.rend());
        costs.emplace_back(node, weight * static_cast<double>(effort.steps() - before));
        fertile += children_.size() > known;
        effort.spend(50 * (1 + children_.size() - known));
        if (!due_.empty()) continue;
        nodes = std::exchange(children_, {});
        if (depth_ == layout.size()) ++depth_;
        if (!nodes.empty()) edges = pairs = 0;
        for (const Path& each : nodes)
            edges += std::count(each.begin(), each.end(), !layout.complement), pairs += each.size();
    }
}

double Survey::cost_of_writing(Form form, Effort& effort) const {
    const Layout& layout = plan_->layout;
    const std::size_t taken = finished() ? std::min(nodes.size(), kSolutionsToWrite) : 0;
    std::string text;
    for (std::size_t at = 0; at < taken; ++at) {
        const Path& node = nodes[(2 * at + 1) * nodes.size() / (2 * taken)];
        const auto is_true = [&](int variable) {
            return node[layout.bit_of_variable[variable]] != layout.complement;
        };
        write_line(*plan_, form, is_true, text, effort);
    }
    return taken ? static_cast<double>(effort.steps()) / static_cast<double>(taken) : 0;
}

}  // namespace isobreak
