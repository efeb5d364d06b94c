// A set of graphs of one order, held as up to 4,096 parents with one bit for
// each possible last column.
//
// To find the instances of a pattern, the parents are stored transposed, 64 to
// a word, so that one operation tests a cell in 64 of them. A summary of the
// same form tests 64 such groups at once. Neighbouring parents share their
// first columns, so the summary rules out most groups.
#pragma once

#include <array>
#include <utility>

#include "../patterns/pattern.hpp"

namespace isobreak::sweep {

using namespace patterns;

// Words that hold one bit for each last column.
constexpr int column_words(int order) { return order <= 7 ? 1 : 1 << (order - 7); }

// A node describes up to 64 members. Its word 2p + b tells which of them have, or
// may have, the value b at position p of the parent. Its last word tells which exist.
constexpr std::size_t node_words(int order) { return 2 * edge_count(order - 1) + 1; }

// A pattern, split into what it asks of the parent and of the last column.
// It may be shorter or longer than a graph of `order` if the difference is free cells.
struct Matcher {
    Matcher(const Cells& cells, int order);

    // The members of a node whose parents may fit.
    Word may_match(const Word* can, std::size_t words) const {
        Word members = can[words - 1];
        for (const auto cell : fixed) members &= can[cell];
        for (const auto& [a, b] : equal) members &= (can[a] & can[b]) | (can[a + 1] & can[b + 1]);
        return members;
    }

    using Pair = std::pair<std::uint8_t, std::uint8_t>;
    std::vector<std::uint8_t> fixed;  // 2 * position + value, in the parent
    std::vector<Pair> equal;          // twice two positions of the parent
    std::vector<Pair> copied;         // a position of the parent, a row of the last column
    // The last columns that match when every copied cell is 0, as (word, bits).
    std::vector<std::pair<unsigned, Word>> columns;
};

inline std::vector<Matcher> matchers_of(const std::vector<Pattern>& patterns, int order) {
    std::vector<Matcher> matchers;
    for (const Pattern& pattern : patterns) matchers.emplace_back(pattern.cells, order);
    return matchers;
}

class Block {
public:
    static constexpr std::size_t kParents = 64 * 64;

    // Every child of each parent.
    Block(int order, std::vector<Graph> parents);

    // Calls visit(word, mask) for the instances, whether or not they are in the set.
    template <class Visit>
    void for_each_match(const Matcher& matcher, Visit visit) const {
        for_each_bit(may_match(matcher, 0), [&](int group) {
            for_each_bit(may_match(matcher, 1 + group), [&](int member) {
                const std::size_t slot = 64 * group + member;
                unsigned shift = 0;
                for (const auto& [from, row] : matcher.copied)
                    shift |= static_cast<unsigned>(parents_[slot] >> from & 1) << row;
                for (const auto& [word, mask] : matcher.columns)
                    visit(slot * words_ + (word | shift >> 6), mask << (shift & 63));
            });
        });
    }

    std::uint64_t count(const Matcher& matcher) const;
    void remove(const Matcher& matcher);
    std::uint64_t size() const;

    // The graph that a bit stands for.
    Graph graph(std::size_t word, int bit) const {
        return child_of(parents_[word / words_], static_cast<unsigned>(word % words_ * 64 + bit),
                        order_);
    }

    void append_graphs(std::vector<Graph>& graphs) const;

    // The last columns of one parent's children in the set.
    std::vector<unsigned> columns(std::size_t slot) const;
    bool has_children(std::size_t slot) const;
    bool has(std::size_t slot, unsigned column) const {
        return row(slot)[column / 64] >> column % 64 & 1;
    }
    void drop(std::size_t slot, unsigned column) {
        row(slot)[column / 64] &= ~(Word{1} << column % 64);
    }

    const std::vector<Graph>& parents() const { return parents_; }
    Word* row(std::size_t slot) { return &bits[slot * words_]; }
    const Word* row(std::size_t slot) const { return &bits[slot * words_]; }

    std::vector<Word> bits;

private:
    // Node 0 is the summary, and node 1 + g is group g.
    Word may_match(const Matcher& matcher, std::size_t node) const {
        return matcher.may_match(&index_[node * node_words_], node_words_);
    }

    int order_;
    std::size_t words_, node_words_;
    std::vector<Graph> parents_;
    std::vector<Word> index_;
};

inline std::size_t count_blocks(const std::vector<Graph>& parents) {
    return (parents.size() + Block::kParents - 1) / Block::kParents;
}

// The block with every child of the `index`-th run of 4,096 parents.
Block block_of(int order, const std::vector<Graph>& parents, std::size_t index);

}  // namespace isobreak::sweep
