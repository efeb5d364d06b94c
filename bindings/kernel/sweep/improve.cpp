#include "improve.hpp"

#include "core.hpp"
#include "witnesses.hpp"

namespace isobreak {
namespace {

constexpr int kPasses = 200;
constexpr double kHeat = 0.02;

// Only very symmetric graphs have more. The bound holds without them.
constexpr std::size_t kWitnessesForCore = 5000;
constexpr std::size_t kWitnessesForBound = 100'000;

}  // namespace

Improved improve(const Symmetries& symmetries, int order, const std::vector<Graph>& parents,
                 const std::vector<Pattern>& start, int rounds, const Scanner& scanner,
                 Workers& workers) {
    Core core(symmetries, order);
    const auto add_to_core = [&](const std::vector<Incidence>& found,
                                 const std::vector<Pattern>& patterns) {
        std::vector<Graph> graphs;
        for (const auto& [graph, pattern] : found) graphs.push_back(graph);
        core.add(graphs, kWitnessesForCore, workers);
        for (const auto& [graph, pattern] : found) core.add_if_skipped(graph, patterns[pattern]);
    };
    const auto alone = scan_incidences(scanner, {ScanRequest::sole_covers, order, start}, parents);
    add_to_core(alone, start);
    for (const auto& [graph, pattern] : alone) core.choose_for(start[pattern], graph);

    std::vector<Pattern> best = start;
    for (int round = 1;; ++round) {
        if (round <= rounds) core.cover.anneal(kPasses, kHeat, workers);
        // What `start` covers and the chosen patterns do not is all that they miss.
        std::vector<Pattern> patterns = core.chosen();
        std::vector<bool> kept(patterns.size(), true);
        patterns.insert(patterns.end(), start.begin(), start.end());
        kept.resize(patterns.size());
        const auto missed =
            scan_incidences(scanner, {ScanRequest::some_leftovers, order, patterns, kept}, parents);
        const std::size_t size = patterns.size() - start.size();
        if (missed.empty() && size < best.size())
            best.assign(patterns.begin(), patterns.begin() + size);
        if (missed.empty() && round >= rounds) return {best, core.unrelated_graphs()};
        add_to_core(missed, patterns);
        core.cover.repair();
    }
}

std::size_t lower_bound(const Symmetries& symmetries, int order, const std::vector<Graph>& graphs,
                        Workers& workers) {
    Core core(symmetries, order);
    core.add(graphs, kWitnessesForBound, workers);
    return core.unrelated_graphs().size();
}

}  // namespace isobreak
