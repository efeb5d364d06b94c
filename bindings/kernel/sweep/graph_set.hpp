// A set of graphs of one order that only shrinks: what a set cover has yet to cover.
#pragma once

#include "../common/workers.hpp"
#include "outline.hpp"

namespace isobreak::sweep {

class GraphSet {
public:
    GraphSet(int order, std::vector<Block> blocks);

    // Every graph of the order.
    static GraphSet everything(int order);

    int order() const { return order_; }
    std::uint64_t count(const Matcher& matcher) const;

    // Removal has two steps, so that threads can look up instances side by side.
    // Instances stay valid until the next `compact`.
    using Instances = std::vector<std::pair<Word*, Word>>;
    Instances instances(const Matcher& matcher);
    static void remove(const Instances& instances) {
        for (const auto& [word, mask] : instances) *word &= ~mask;
    }

    // Forgets the parents that have no children left, so that matching skips them.
    void compact(Workers& workers);

    // Parents are numbered across blocks. All blocks but the last are full.
    std::size_t slots() const;
    const Block& block(std::size_t slot) const { return blocks_[slot / Block::kParents]; }
    const std::vector<Block>& blocks() const { return blocks_; }

private:
    void draw_outline();

    int order_;
    std::vector<Block> blocks_;
    Outline outline_;
};

}  // namespace isobreak::sweep
