#include "block.hpp"

namespace isobreak::sweep {
namespace {

// Of the 64 columns in `word`, those that exist, and those with an edge in `row`.
Word existing_columns(int order) {
    return order >= 7 ? ~Word{0} : (Word{1} << (1 << (order - 1))) - 1;
}

Word columns_with_edge(int row, unsigned word) {
    static constexpr Word kLowRows[] = {0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0,
                                        0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000};
    return row < 6 ? kLowRows[row] : word >> (row - 6) & 1 ? ~Word{0} : 0;
}

}  // namespace

Matcher::Matcher(const Cells& cells, int order) {
    const int last_column = edge_count(order - 1);
    const int end = std::min(edge_count(order), static_cast<int>(cells.size()));
    for (int here = 0; here < end; ++here) {
        const int cell = cells[here];
        if (here >= last_column) {
            if (0 <= cell && cell < last_column) copied.emplace_back(cell, here - last_column);
        } else if (cell < 0) {
            fixed.push_back(static_cast<std::uint8_t>(2 * here + (cell == kOne)));
        } else if (cell != here) {
            equal.emplace_back(2 * cell, 2 * here);
        }
    }
    for (int word = 0; word < column_words(order); ++word) {
        Word mask = existing_columns(order);
        for (int here = last_column; here < end; ++here) {
            const int cell = cells[here];
            const Word wanted = cell == kOne          ? ~Word{0}
                                : cell >= last_column ? columns_with_edge(cell - last_column, word)
                                                      : 0;
            mask &= ~(columns_with_edge(here - last_column, word) ^ wanted);
        }
        if (mask) columns.emplace_back(word, mask);
    }
}

Block::Block(int order, std::vector<Graph> parents)
    : bits(parents.size() * column_words(order), existing_columns(order)),
      order_(order),
      words_(column_words(order)),
      node_words_(node_words(order)),
      parents_(std::move(parents)) {
    const std::size_t groups = (parents_.size() + 63) / 64;
    index_.resize((1 + groups) * node_words_);
    for (std::size_t group = 0; group < groups; ++group) {
        const Graph* members = &parents_[64 * group];
        const std::size_t size = std::min<std::size_t>(64, parents_.size() - 64 * group);
        const Word all = ~Word{0} >> (64 - size);
        Word* can = &index_[(1 + group) * node_words_];
        for (int cell = 0; cell < edge_count(order - 1); ++cell) {
            Word ones = 0;
            for (std::size_t member = 0; member < size; ++member)
                ones |= (members[member] >> cell & 1) << member;
            can[2 * cell] = all & ~ones;
            can[2 * cell + 1] = ones;
        }
        can[node_words_ - 1] = all;
        for (std::size_t word = 0; word < node_words_; ++word)
            index_[word] |= Word{can[word] != 0} << group;
    }
}

ISOBREAK_BY_CPU std::uint64_t Block::count(const Matcher& matcher) const {
    std::uint64_t total = 0;
    for_each_match(matcher,
                   [&](std::size_t word, Word mask) { total += count_bits(bits[word] & mask); });
    return total;
}

void Block::remove(const Matcher& matcher) {
    for_each_match(matcher, [&](std::size_t word, Word mask) { bits[word] &= ~mask; });
}

ISOBREAK_BY_CPU std::uint64_t Block::size() const {
    std::uint64_t total = 0;
    for (const Word word : bits) total += count_bits(word);
    return total;
}

void Block::append_graphs(std::vector<Graph>& graphs) const {
    for (std::size_t word = 0; word < bits.size(); ++word)
        for_each_bit(bits[word], [&](int bit) { graphs.push_back(graph(word, bit)); });
}

std::vector<unsigned> Block::columns(std::size_t slot) const {
    std::vector<unsigned> found;
    for (unsigned word = 0; word < words_; ++word)
        for_each_bit(row(slot)[word], [&](int bit) { found.push_back(64 * word + bit); });
    return found;
}

bool Block::has_children(std::size_t slot) const {
    return std::any_of(row(slot), row(slot) + words_, [](Word word) { return word != 0; });
}

Block block_of(int order, const std::vector<Graph>& parents, std::size_t index) {
    const std::size_t begin = index * Block::kParents,
                      end = std::min(begin + Block::kParents, parents.size());
    return Block(order, {parents.begin() + begin, parents.begin() + end});
}

}  // namespace isobreak::sweep
