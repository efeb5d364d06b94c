#include "cover.hpp"

#include <random>
#include <stdexcept>

#include "witnesses.hpp"

namespace isobreak::sweep {
namespace {

// Scoring more candidates for a target takes longer and hardly shrinks the break.
constexpr std::size_t kCandidates = 24;

// Compact after so many draws of a parent with no children left.
constexpr std::size_t kMissesPerCompaction = 2048;

// The targets of a batch are scored side by side, blind to each other. Early
// patterns overlap most, so batches start small. Their size must not depend on
// the number of threads, or the break would.
std::size_t batch_size(std::size_t chosen) { return std::clamp<std::size_t>(chosen / 16, 2, 256); }

struct Target {
    const Block* block;
    std::size_t slot;
    unsigned column;
    std::vector<Pattern> candidates = {};
    std::uint64_t gains[kCandidates] = {};
    GraphSet::Instances instances = {};

    Graph graph(int order) const { return child_of(block->parents()[slot], column, order); }
    Pattern& best() {
        return candidates[std::max_element(gains, gains + candidates.size()) - gains];
    }
};

std::vector<Target> draw_targets(const GraphSet& uncovered, std::size_t wanted,
                                 std::mt19937_64& random, std::size_t& misses) {
    std::vector<Target> targets;
    while (targets.size() < wanted && misses < kMissesPerCompaction) {
        const std::size_t slot = random() % uncovered.slots();
        const Block& block = uncovered.block(slot);
        const std::vector<unsigned> columns = block.columns(slot % Block::kParents);
        if (columns.empty())
            ++misses;
        else
            targets.push_back({&block, slot % Block::kParents, columns[random() % columns.size()]});
    }
    return targets;
}

void score(const Symmetries& symmetries, int order, std::vector<Target>& targets,
           GraphSet& uncovered, Workers& workers) {
    workers.run(targets.size(), [&](std::size_t each) {
        std::vector<Pattern>& candidates = targets[each].candidates;
        candidates = covering_patterns(symmetries, order, targets[each].graph(order));
        if (candidates.empty()) throw std::logic_error("a graph to be covered has no witness");
        candidates.resize(std::min(candidates.size(), kCandidates));
    });
    std::vector<std::pair<const Pattern*, std::uint64_t*>> contested;
    for (Target& target : targets)
        for (std::size_t each = 0; target.candidates.size() > 1 && each < target.candidates.size();
             ++each)
            contested.emplace_back(&target.candidates[each], &target.gains[each]);
    workers.run(contested.size(), [&](std::size_t each) {
        const auto [candidate, gain] = contested[each];
        *gain = uncovered.count(Matcher(candidate->cells, order));
    });
    workers.run(targets.size(), [&](std::size_t each) {
        targets[each].instances = uncovered.instances(Matcher(targets[each].best().cells, order));
    });
}

// Until the set is worth compacting. A round depends only on the patterns before it.
void choose_round(const Symmetries& symmetries, int order, int round, GraphSet& uncovered,
                  std::vector<Pattern>& chosen, Workers& workers) {
    std::mt19937_64 random(round);  // the standard fixes its sequence
    for (std::size_t misses = 0; misses < kMissesPerCompaction;) {
        std::vector<Target> targets =
            draw_targets(uncovered, batch_size(chosen.size()), random, misses);
        score(symmetries, order, targets, uncovered, workers);
        for (Target& target : targets) {
            if (!target.block->has(target.slot, target.column)) continue;
            GraphSet::remove(target.instances);
            chosen.push_back(std::move(target.best()));
        }
    }
}

}  // namespace

void cover(const Symmetries& symmetries, int order, GraphSet uncovered,
           std::vector<Pattern>& chosen, const Journal& journal, Workers& workers) {
    workers.done = 0, workers.total = uncovered.slots();
    uncovered.compact(workers);
    for (int round = 0; uncovered.slots() > 0; ++round, uncovered.compact(workers)) {
        workers.done = workers.total - uncovered.slots();
        if (const auto recalled = journal.recall(round)) {
            for (const Pattern& pattern : *recalled) {
                GraphSet::remove(uncovered.instances(Matcher(pattern.cells, order)));
                chosen.push_back(pattern);
                workers.safe_point();
            }
            continue;
        }
        const std::size_t before = chosen.size();
        choose_round(symmetries, order, round, uncovered, chosen, workers);
        journal.record(round, {chosen.begin() + before, chosen.end()});
    }
}

}  // namespace isobreak::sweep
