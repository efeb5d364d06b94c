#include "graph_set.hpp"

namespace isobreak::sweep {

GraphSet::GraphSet(int order, std::vector<Block> blocks)
    : order_(order), blocks_(std::move(blocks)), outline_(order) {
    draw_outline();
}

void GraphSet::draw_outline() {
    outline_ = Outline(order_);
    for (const Block& block : blocks_)
        outline_.add(block.parents().data(), block.parents().data() + block.parents().size());
}

GraphSet GraphSet::everything(int order) {
    // Neighbours should agree on their first edges, so those take the high bits of the count.
    const int edges = edge_count(order - 1);
    std::vector<Graph> parents(std::size_t{1} << edges);
    for (std::size_t number = 1; number < parents.size(); ++number)
        parents[number] = parents[number & (number - 1)] | Graph{1}
                                                               << (edges - 1 - lowest_bit(number));
    std::vector<Block> blocks;
    for (std::size_t index = 0; index < count_blocks(parents); ++index)
        blocks.push_back(block_of(order, parents, index));
    return GraphSet(order, std::move(blocks));
}

std::uint64_t GraphSet::count(const Matcher& matcher) const {
    std::uint64_t total = 0;
    outline_.for_each_block(matcher,
                            [&](std::size_t index) { total += blocks_[index].count(matcher); });
    return total;
}

GraphSet::Instances GraphSet::instances(const Matcher& matcher) {
    Instances found;
    outline_.for_each_block(matcher, [&](std::size_t index) {
        Block& block = blocks_[index];
        block.for_each_match(matcher, [&](std::size_t word, Word mask) {
            if (block.bits[word] & mask) found.emplace_back(&block.bits[word], mask);
        });
    });
    return found;
}

std::size_t GraphSet::slots() const {
    return blocks_.empty()
               ? 0
               : (blocks_.size() - 1) * Block::kParents + blocks_.back().parents().size();
}

void GraphSet::compact(Workers& workers) {
    std::vector<std::vector<Graph>> parents;  // for each new block
    std::vector<std::vector<Word>> bits;
    for (Block& each : blocks_) {
        const Block block = std::move(each);  // frees the old blocks as the new ones fill
        for (std::size_t slot = 0; slot < block.parents().size(); ++slot) {
            if (!block.has_children(slot)) continue;
            if (parents.empty() || parents.back().size() == Block::kParents) {
                parents.emplace_back().reserve(Block::kParents);
                bits.emplace_back().reserve(Block::kParents * column_words(order_));
            }
            parents.back().push_back(block.parents()[slot]);
            bits.back().insert(bits.back().end(), block.row(slot),
                               block.row(slot) + column_words(order_));
        }
        workers.safe_point();
    }
    blocks_.assign(parents.size(), Block(order_, {}));
    workers.run(blocks_.size(), [&](std::size_t index) {
        blocks_[index] = Block(order_, std::move(parents[index]));
        blocks_[index].bits = std::move(bits[index]);
    });
    draw_outline();
}

}  // namespace isobreak::sweep
