#include "sweep.hpp"

#include <stdexcept>

#include "cover.hpp"
#include "redundancy.hpp"
#include "witnesses.hpp"

namespace isobreak {
namespace {

std::vector<Matcher> matchers_of(const std::vector<Pattern>& patterns, int order) {
    std::vector<Matcher> matchers;
    for (const Pattern& pattern : patterns) matchers.emplace_back(pattern.cells, order);
    return matchers;
}

}  // namespace

void Sweep::grow(std::vector<Pattern> seeds, Workers& workers) {
    if (order_ >= std::min(final_order_, kMaxOrder))
        throw std::logic_error("the sweep is past its last order");
    ++order_;
    parents_ = std::exchange(survivors_, {});
    fresh_ = std::move(seeds);
    const std::vector<Matcher> matchers = matchers_of(fresh_, order_);

    const std::size_t blocks = count_blocks(parents_);
    std::vector<std::vector<Graph>> survivors(blocks);
    uncovered_.assign(blocks, Block(order_, {}));
    workers.total = parents_.size();
    workers.run(blocks, [&](std::size_t index) {
        Block block = block_of(order_, parents_, index);
        for (const Matcher& matcher : matchers) block.remove(matcher);
        std::vector<Graph> found = split_off_survivors(symmetries_, order_, block, workers);
        if (order_ < final_order_) survivors[index] = std::move(found);
        workers.done += block.parents().size();
        uncovered_[index] = std::move(block);
    });
    for (const auto& some : survivors)
        survivors_.insert(survivors_.end(), some.begin(), some.end());
}

void Sweep::cover(Workers& workers) {
    isobreak::cover(symmetries_, order_, GraphSet(order_, std::exchange(uncovered_, {})), fresh_,
                    workers);
}

void Sweep::reduce(Workers& workers) {
    const std::vector<Matcher> matchers = matchers_of(fresh_, order_);
    const auto needed = find_needed(order_, parents_, matchers, workers);
    std::vector<Matcher> kept;
    for (std::size_t each = 0; each < fresh_.size(); ++each)
        if (needed[each]) kept.push_back(matchers[each]);
    extend_private_graphs(kept);
    for (std::size_t each = 0; each < fresh_.size(); ++each)
        if (needed[each]) settled_.push_back({std::move(fresh_[each]), needed[each]});
    fresh_.clear();
}

// An older pattern is still needed if some child of its private graph escapes
// the new patterns. If none does, it may still be: another graph could show it.
void Sweep::extend_private_graphs(const std::vector<Matcher>& matchers) {
    std::vector<Entry*> owners;
    std::vector<Graph> graphs;
    for (Entry& entry : settled_)
        if (entry.private_graph) owners.push_back(&entry), graphs.push_back(*entry.private_graph);
    for (std::size_t index = 0; index < count_blocks(graphs); ++index) {
        Block block = block_of(order_, graphs, index);
        for (const Matcher& matcher : matchers) block.remove(matcher);
        for (std::size_t slot = 0; slot < block.parents().size(); ++slot) {
            const std::vector<unsigned> columns = block.columns(slot);
            auto& graph = owners[index * Block::kParents + slot]->private_graph;
            graph = columns.empty() ? std::nullopt
                                    : std::optional(child_of(*graph, columns.back(), order_));
        }
    }
}

std::vector<Sweep::Entry> Sweep::entries() const {
    std::vector<Entry> all = settled_;
    for (const Pattern& pattern : fresh_) all.push_back({pattern, std::nullopt});
    return all;
}

}  // namespace isobreak
