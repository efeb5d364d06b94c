#include "walk.hpp"

namespace isobreak {
namespace {

constexpr std::uint64_t kStepsPerRound = 10'000'000;
constexpr std::size_t kWaitingGraphs = 20'000;

// Neighbouring subtrees alternate in size, so taking turns would be unfair.
std::size_t owner(std::size_t subtree, std::size_t threads) {
    return (Word{subtree} * 0x9e3779b97f4a7c15 >> 40) % threads;
}

}  // namespace

Walk::Walk(const Problem& problem, int threads, int split)
    : order_(problem.order),
      split_(split),
      complement_(problem.complement),
      walkers_(threads, Walker{Tree(problem)}) {}

void Walk::work(std::size_t index, Workers& workers) {
    Walker& walker = walkers_[index];
    Effort effort(workers);
    while (!walker.done && effort.steps() < kStepsPerRound &&
           walker.found.size() < kWaitingGraphs) {
        const int order = walker.tree.next(walker.descend, effort);
        walker.done = order == 0;
        walker.descend = false;
        if (walker.done || (order == split_ && owner(++walker.subtree, walkers_.size()) != index))
            continue;
        if (!walker.tree.accepts_prefix(effort)) continue;
        walker.descend = order < order_;
        if (walker.descend) continue;
        const Propagator::Answer answer = walker.tree.can_finish(effort);
        if (answer == Propagator::Answer::no) continue;
        std::string text = graph6(walker.tree.graph(), order_, complement_);
        walker.found.emplace_back(walker.subtree,
                                  answer == Propagator::Answer::yes ? std::move(text) : "!" + text);
    }
}

std::vector<std::string> Walk::advance(Workers& workers) {
    workers.run(walkers_.size(), [&](std::size_t index) { work(index, workers); });
    std::vector<std::string> ready;
    while (true) {
        // The walker that is furthest behind: by what it has found, or else by where it is.
        Walker* first = nullptr;
        const auto place = [](const Walker& each) {
            return each.found.empty() ? std::pair(each.subtree, 1)
                                      : std::pair(each.found.front().first, 0);
        };
        for (Walker& each : walkers_)
            if (!(each.done && each.found.empty()) && (!first || place(each) < place(*first)))
                first = &each;
        if (!first || first->found.empty()) return ready;
        ready.push_back(std::move(first->found.front().second));
        first->found.pop_front();
    }
}

bool Walk::finished() const {
    return std::all_of(walkers_.begin(), walkers_.end(),
                       [](const Walker& each) { return each.done && each.found.empty(); });
}

}  // namespace isobreak
