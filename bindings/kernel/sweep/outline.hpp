// What the parents in each of many blocks have in common. Matching every
// pattern against every block would cost their product, which takes over from
// order 11 on; one look at an outline rules out most of 64 blocks.
#pragma once

#include "block.hpp"

namespace isobreak::sweep {

class Outline {
public:
    explicit Outline(int order) : node_words_(node_words(order)) {}

    void add(const Graph* begin, const Graph* end) {
        Graph some = 0, all = ~Graph{0};
        for (const Graph* parent = begin; parent != end; ++parent) some |= *parent, all &= *parent;
        if (size_ % 64 == 0) nodes_.resize(nodes_.size() + node_words_);
        Word* can = &nodes_[nodes_.size() - node_words_];
        for (std::size_t cell = 0; 2 * cell + 1 < node_words_; ++cell) {
            can[2 * cell] |= (~all >> cell & 1) << size_ % 64;
            can[2 * cell + 1] |= (some >> cell & 1) << size_ % 64;
        }
        can[node_words_ - 1] |= Word{1} << size_++ % 64;
    }

    // Calls visit(block) for those that may hold an instance, in order.
    template <class Visit>
    void for_each_block(const Matcher& matcher, Visit visit) const {
        for (std::size_t node = 0; node * node_words_ < nodes_.size(); ++node)
            for_each_bit(matcher.may_match(&nodes_[node * node_words_], node_words_),
                         [&](int member) { visit(64 * node + member); });
    }

private:
    std::size_t node_words_, size_ = 0;
    std::vector<Word> nodes_;
};

}  // namespace isobreak::sweep
