// A counter for each graph would take gigabytes. Most patterns cover some graph
// alone, which two bits a graph reveal. What those leave uncovered is little,
// and only that is listed graph by graph.
#include "redundancy.hpp"

#include <numeric>

namespace isobreak::sweep {
namespace {

using Needed = std::vector<std::optional<Graph>>;

// Drops the patterns one by one, those that cover the fewest leftovers first.
void settle_leftovers(std::vector<Incidence> leftovers, Needed& needed) {
    std::sort(leftovers.begin(), leftovers.end());
    std::vector<Graph> graphs;
    std::vector<int> times_covered;
    std::vector<std::vector<std::size_t>> covered(needed.size());
    for (const auto& [graph, pattern] : leftovers) {
        if (graphs.empty() || graphs.back() != graph)
            graphs.push_back(graph), times_covered.push_back(0);
        ++times_covered.back();
        covered[pattern].push_back(graphs.size() - 1);
    }
    std::vector<std::size_t> patterns(needed.size());
    std::iota(patterns.rbegin(), patterns.rend(), 0);
    std::stable_sort(patterns.begin(), patterns.end(), [&](std::size_t a, std::size_t b) {
        return covered[a].size() < covered[b].size();
    });
    for (const std::size_t pattern : patterns) {
        const auto& own = covered[pattern];
        const auto alone = std::find_if(own.begin(), own.end(),
                                        [&](std::size_t g) { return times_covered[g] == 1; });
        if (alone != own.end())
            needed[pattern] = graphs[*alone];
        else
            for (const std::size_t g : own) --times_covered[g];
    }
}

}  // namespace

std::vector<Graph> keep_needed(int order, const std::vector<Graph>& parents,
                               std::vector<Pattern>& patterns, const Scanner& scanner) {
    Needed needed(patterns.size());
    std::vector<bool> alone(patterns.size());
    for (const auto& [graph, pattern] :
         scan_incidences(scanner, {ScanRequest::sole_covers, order, patterns}, parents))
        needed[pattern] = graph, alone[pattern] = true;
    settle_leftovers(
        scan_incidences(scanner, {ScanRequest::leftovers, order, patterns, alone}, parents),
        needed);

    std::vector<Pattern> kept;
    std::vector<Graph> private_graphs;
    for (std::size_t each = 0; each < patterns.size(); ++each)
        if (needed[each])
            kept.push_back(std::move(patterns[each])), private_graphs.push_back(*needed[each]);
    patterns = std::move(kept);
    return private_graphs;
}

}  // namespace isobreak::sweep
