// A counter for each graph would take gigabytes. Most patterns cover some graph
// alone, which two bits a graph reveal. What those leave uncovered is little,
// and only that is listed graph by graph.
#include "redundancy.hpp"

#include <numeric>

namespace isobreak {
namespace {

using Needed = std::vector<std::optional<Graph>>;
using Incidence = std::pair<Graph, std::size_t>;  // a graph and a pattern that covers it

// Calls find(block, incidences) on every block, and joins the results in order.
template <class Find>
std::vector<Incidence> scan(int order, const std::vector<Graph>& parents, Workers& workers,
                            Find find) {
    std::vector<std::vector<Incidence>> by_block(count_blocks(parents));
    workers.run(by_block.size(), [&](std::size_t index) {
        Block block = block_of(order, parents, index);
        find(block, by_block[index]);
        workers.done += block.parents().size();
    });
    std::vector<Incidence> all;
    for (const auto& some : by_block) all.insert(all.end(), some.begin(), some.end());
    return all;
}

void find_sole_covers(const Block& block, const std::vector<Matcher>& matchers,
                      std::vector<Incidence>& found) {
    std::vector<Word> once(block.bits.size()), twice(block.bits.size());
    std::vector<std::size_t> present;
    for (std::size_t pattern = 0; pattern < matchers.size(); ++pattern) {
        bool covers_first = false;
        block.for_each_match(matchers[pattern], [&](std::size_t word, Word mask) {
            covers_first |= (mask & ~once[word]) != 0;
            twice[word] |= once[word] & mask;
            once[word] |= mask;
        });
        if (covers_first) present.push_back(pattern);
    }
    for (const std::size_t pattern : present) {
        bool seen = false;
        block.for_each_match(matchers[pattern], [&](std::size_t word, Word mask) {
            if (seen || !(mask &= ~twice[word])) return;
            found.emplace_back(block.graph(word, lowest_bit(mask)), pattern);
            seen = true;
        });
    }
}

void list_leftovers(Block& block, const std::vector<Matcher>& matchers, const Needed& needed,
                    std::vector<Incidence>& found) {
    for (std::size_t pattern = 0; pattern < matchers.size(); ++pattern)
        if (needed[pattern]) block.remove(matchers[pattern]);
    for (std::size_t pattern = 0; pattern < matchers.size(); ++pattern) {
        if (needed[pattern]) continue;
        block.for_each_match(matchers[pattern], [&](std::size_t word, Word mask) {
            for_each_bit(block.bits[word] & mask,
                         [&](int bit) { found.emplace_back(block.graph(word, bit), pattern); });
        });
    }
}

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

Needed find_needed(int order, const std::vector<Graph>& parents,
                   const std::vector<Matcher>& matchers, Workers& workers) {
    workers.done = 0, workers.total = 2 * parents.size();
    Needed needed(matchers.size());
    const auto sole_covers = [&](Block& block, auto& found) {
        find_sole_covers(block, matchers, found);
    };
    for (const auto& [graph, pattern] : scan(order, parents, workers, sole_covers))
        needed[pattern] = graph;
    const auto leftovers = [&](Block& block, auto& found) {
        list_leftovers(block, matchers, needed, found);
    };
    settle_leftovers(scan(order, parents, workers, leftovers), needed);
    return needed;
}

}  // namespace isobreak
