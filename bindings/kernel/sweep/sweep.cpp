#include "sweep.hpp"

#include <stdexcept>

#include "redundancy.hpp"

namespace isobreak::sweep {

void Sweep::grow(std::vector<Pattern> seeds, const Scanner& scanner) {
    if (order_ >= std::min(final_order_, kMaxOrder))
        throw std::logic_error("the sweep is past its last order");
    ++order_;
    parents_ = std::exchange(survivors_, {});
    fresh_ = std::move(seeds);
    const std::vector<Matcher> matchers = matchers_of(fresh_, order_);

    const std::size_t blocks = count_blocks(parents_);
    const Pieces pieces(parents_.size());
    std::vector<std::vector<Graph>> survivors(blocks);
    uncovered_.assign(blocks, Block(order_, {}));
    const auto take = [&](std::size_t piece, const std::vector<Word>& surviving) {
        const std::size_t begin = pieces.begin(piece), end = pieces.end(piece);
        if (surviving.size() != (end - begin) * column_words(order_)) throw BadPiece();
        std::size_t next = 0;
        for (std::size_t index = begin / Block::kParents; index * Block::kParents < end; ++index) {
            Block block = block_of(order_, parents_, index);
            for (const Matcher& matcher : matchers) block.remove(matcher);
            for (std::size_t word = 0; word < block.bits.size(); ++word) {
                const Word left = surviving[next++];
                block.bits[word] &= ~left;
                if (order_ == final_order_) continue;
                for_each_bit(left,
                             [&](int bit) { survivors[index].push_back(block.graph(word, bit)); });
            }
            uncovered_[index] = std::move(block);
        }
    };
    scanner({ScanRequest::survivors, order_, fresh_}, parents_, take);
    for (const auto& some : survivors)
        survivors_.insert(survivors_.end(), some.begin(), some.end());
}

void Sweep::cover(const Journal& journal, Workers& workers) {
    GraphSet uncovered(order_, std::exchange(uncovered_, {}));
    sweep::cover(symmetries, order_, std::move(uncovered), fresh_, journal, workers);
}

void Sweep::reduce(const Scanner& scanner) {
    private_graphs_ = keep_needed(order_, parents_, fresh_, scanner);
}

// An older pattern is still needed if some child of its private graph escapes
// the new patterns. If none does, it may still be: another graph could show it.
void Sweep::settle() {
    const std::vector<Matcher> matchers = matchers_of(fresh_, order_);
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
    for (std::size_t each = 0; each < fresh_.size(); ++each)
        settled_.push_back({std::move(fresh_[each]), private_graphs_.at(each)});
    fresh_.clear();
}

std::vector<Sweep::Entry> Sweep::entries() const {
    std::vector<Entry> all = settled_;
    for (const Pattern& pattern : fresh_) all.push_back({pattern, std::nullopt});
    return all;
}

}  // namespace isobreak::sweep
