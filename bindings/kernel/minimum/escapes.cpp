#include "escapes.hpp"

#include <numeric>
#include <random>

namespace isobreak::minimum {
namespace {

constexpr std::size_t kSolePerPattern = 2, kMissedPerPattern = 4;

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
    if (!shape.is_swept()) return;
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
    for (int order = 2; shape_.is_swept() && order <= shape_.order; ++order) {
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

// Gives a few starts of each pattern one vertex after another, all at once and with no way back.
Escapes::Found Escapes::grown(Found starts, const std::vector<Pattern>& chosen, std::size_t wanted,
                              std::uint64_t seed, Workers& workers) const {
    std::vector<Incidence> growing;
    std::mt19937_64 random(seed);
    for (int order = 2; shape_.is_swept() && order <= shape_.order; ++order) {
        std::vector<Matcher> matchers;
        for (const Pattern& pattern : chosen)
            if (!growing.empty() && home_of(pattern.cells) == order)
                matchers.emplace_back(pattern.cells, order);
        std::sort(growing.begin(), growing.end());
        std::vector<Graph> parents;
        for (const auto& [graph, pattern] : growing) parents.push_back(graph);
        std::vector<Incidence> children;
        for (std::size_t index = 0; index < count_blocks(parents); ++index) {
            Block block = block_of(order, parents, index);
            for (const Matcher& matcher : matchers) block.remove(matcher);
            // A vertex that is joined to all gives a graph the fewest new witnesses.
            for (std::size_t slot = 0; slot < block.parents().size(); ++slot)
                if (const std::vector<unsigned> columns = block.columns(slot); !columns.empty())
                    children.emplace_back(child_of(block.parents()[slot], columns.back(), order),
                                          growing[index * Block::kParents + slot].second);
            workers.safe_point();
        }
        growing = std::move(children);
        for (std::size_t each = 0; each < size(); ++each)
            for (std::size_t taken = 0;
                 homes_[each] == order && taken < wanted && !starts[each].empty(); ++taken) {
                std::vector<Graph>& left = starts[each];
                std::swap(left[random() % left.size()], left.back());
                growing.emplace_back(left.back(), each), left.pop_back();
            }
    }
    Found found(size());
    for (const auto& [graph, pattern] : growing) found[pattern].push_back(graph);
    return found;
}

Escapes::Found Escapes::completed(const Found& starts, const std::vector<Pattern>& chosen,
                                  bool ignoring, const std::vector<bool>& kept, std::uint64_t seed,
                                  Workers& workers) const {
    const std::size_t wanted = ignoring ? kSolePerPattern : kMissedPerPattern;
    Found found = grown(starts, chosen, wanted, seed, workers);
    std::vector<std::size_t> open;
    for (std::size_t each = 0; each < size(); ++each)
        if (!kept[each] && found[each].empty() &&
            (!shape_.is_swept() || !starts[each].empty()))
            open.push_back(each);
    if (open.empty()) return found;
    Uncovered uncovered(shape_.size());
    for (const Pattern& pattern : chosen) uncovered.exclude(pattern.cells);
    workers.done = 0, workers.total = open.size();
    workers.run(open.size(), [&](std::size_t at) {
        const std::size_t each = open[at];
        std::mt19937_64 random(seed << 32 | each);
        Effort effort(workers);
        const auto complete = [&](const Cells& within) {
            const auto graph =
                uncovered.find(within, random(), ignoring ? each : chosen.size(), effort);
            if (graph) found[each].push_back(*graph);
            return graph.has_value();
        };
        for (const Graph start : starts[each])
            if (complete(beginning_with(start, homes_[each], shape_.size()))) break;
        while (!shape_.is_swept() && found[each].size() < wanted &&
               complete(given_[each].cells))
            continue;
        ++workers.done;
    });
    return found;
}

}  // namespace isobreak::minimum
