#include "escapes.hpp"

#include <numeric>
#include <random>

namespace isobreak {
namespace {

constexpr std::size_t kGraphsPerPattern = 4;

int home_of(const Cells& cells) {
    int last = static_cast<int>(cells.size()), order = 2;
    while (last > 0 && cells[last - 1] == last - 1) --last;
    while (edge_count(order) < last) ++order;
    return order;
}

Cells beginning_with(Graph start, int order, int size) {
    Cells cells(size);
    std::iota(cells.begin(), cells.end(), 0);
    for (int at = 0; at < edge_count(order); ++at) cells[at] = start >> at & 1 ? kOne : kZero;
    return cells;
}

}  // namespace

Escapes::Escapes(const Shape& shape, std::vector<Pattern> given, Workers& workers)
    : shape_(shape), given_(std::move(given)) {
    if (shape.kind != Kind::graph) return;
    for (const Pattern& pattern : given_) homes_.push_back(home_of(pattern.cells));
    parents_ = {{}, {}, {0}};
    for (int order = 2; order < shape.order; ++order) {
        std::vector<Matcher> matchers;
        for (std::size_t each = 0; each < given_.size(); ++each)
            if (homes_[each] == order) matchers.emplace_back(given_[each].cells, order);
        std::vector<Graph> left;
        for (std::size_t index = 0; index < count_blocks(parents_[order]); ++index) {
            Block block = block_of(order, parents_[order], index);
            for (const Matcher& matcher : matchers) block.remove(matcher);
            block.append_graphs(left);
            workers.safe_point();
        }
        parents_.push_back(std::move(left));
    }
}

Escapes::Found Escapes::sole(Workers& workers) const {
    const std::vector<bool> none(size());
    return completed(starts(ScanRequest::sole_covers, {}, none, workers), given_, true, none, 0,
                     workers);
}

Escapes::Found Escapes::missed(const std::vector<Pattern>& chosen, const std::vector<bool>& kept,
                               std::uint64_t seed, Workers& workers) const {
    const Found some = starts(ScanRequest::some_leftovers, chosen, kept, workers);
    Found found = completed(some, chosen, false, kept, seed, workers);
    // Where none of a few starts could be completed, another one may.
    std::vector<bool> settled(size());
    for (std::size_t each = 0; each < size(); ++each)
        settled[each] = some[each].empty() || !found[each].empty();
    if (std::find(settled.begin(), settled.end(), false) == settled.end()) return found;
    const Found more = completed(starts(ScanRequest::leftovers, chosen, settled, workers), chosen,
                                 false, settled, seed, workers);
    for (std::size_t each = 0; each < size(); ++each)
        if (!settled[each]) found[each] = more[each];
    return found;
}

// A graph that the break covers first at some order is a child of that order's parents.
Escapes::Found Escapes::starts(ScanRequest::Kind kind, const std::vector<Pattern>& chosen,
                               const std::vector<bool>& kept, Workers& workers) const {
    Found found(given_.size());
    const Scanner scanner = on_threads({Layer::all, {}}, workers);
    for (int order = 2; shape_.kind == Kind::graph && order <= shape_.order; ++order) {
        std::vector<Pattern> patterns;
        std::vector<std::size_t> places;
        for (std::size_t each = 0; each < given_.size(); ++each)
            if (homes_[each] == order && !kept[each])
                patterns.push_back(given_[each]), places.push_back(each);
        if (places.empty()) continue;
        std::copy_if(chosen.begin(), chosen.end(), std::back_inserter(patterns),
                     [&](const Pattern& each) { return home_of(each.cells) <= order; });
        std::vector<bool> is_chosen(places.size());
        is_chosen.resize(patterns.size(), true);
        const ScanRequest request = {kind, order, patterns, is_chosen};
        for (const auto& [graph, pattern] : scan_incidences(scanner, request, parents_[order]))
            found[places.at(pattern)].push_back(graph);
    }
    return found;
}

Escapes::Found Escapes::completed(Found starts, const std::vector<Pattern>& chosen, bool ignoring,
                                  const std::vector<bool>& kept, std::uint64_t seed,
                                  Workers& workers) const {
    Uncovered uncovered(shape_.size());
    for (const Pattern& pattern : chosen) uncovered.exclude(pattern.cells);
    Found found(given_.size());
    workers.done = 0, workers.total = given_.size();
    workers.run(given_.size(), [&](std::size_t each) {
        ++workers.done;
        if (kept[each]) return;
        const std::size_t ignored = ignoring ? each : chosen.size();
        std::vector<Word>& own = found[each];
        std::mt19937_64 random(seed << 32 | each);
        Effort effort(workers);
        const auto complete = [&](const Cells& within, Word wish) {
            const auto graph = uncovered.find(within, wish, ignored, effort);
            if (graph) own.push_back(*graph);
            return graph.has_value();
        };
        if (shape_.kind != Kind::graph) {
            while (own.size() < kGraphsPerPattern && complete(given_[each].cells, random()))
                continue;
            return;
        }
        for (std::vector<Graph>& left = starts[each];
             own.size() < kGraphsPerPattern && !left.empty();) {
            std::swap(left[random() % left.size()], left.back());
            // Vertices that are joined to all give a graph the fewest new witnesses.
            if (homes_[each] == shape_.order)
                own.push_back(left.back());
            else
                complete(beginning_with(left.back(), homes_[each], shape_.size()), ~Word{0});
            left.pop_back();
        }
    });
    return found;
}

}  // namespace isobreak
