// Many graphs at once. A *slice* has one bit for each of 512 graphs, and a *block* of graphs has a
// slice for each cell. A pattern is then tested on all of them in a few instructions.
#pragma once

#include <array>

#include "../patterns/pattern.hpp"

namespace isobreak::samples {

using namespace patterns;

constexpr int kWords = 8;
constexpr std::size_t kBlock = 64 * kWords;

struct alignas(64) Slice {
    Word words[kWords];

    bool has(std::size_t graph) const { return words[graph / 64] >> graph % 64 & 1; }
    bool any() const {
        Word all = 0;
        for (const Word word : words) all |= word;
        return all;
    }
    void keep_equal(const Slice& a, const Slice& b) {
        for (int at = 0; at < kWords; ++at) words[at] &= ~(a.words[at] ^ b.words[at]);
    }
    void remove(const Slice& other) {
        for (int at = 0; at < kWords; ++at) words[at] &= ~other.words[at];
    }
};
constexpr Word kAll = ~Word{0};
constexpr Slice kEveryGraph = {kAll, kAll, kAll, kAll, kAll, kAll, kAll, kAll};

// A block starts with the constants 0 and 1. A tournament has each cell's negation too.
inline int slice_count(const Shape& shape) {
    return 2 + shape.size() * (shape.kind == Kind::tournament ? 2 : 1);
}
inline int slice_of(const Shape& shape, int cell) {
    return 2 + (cell >= kNegated ? shape.size() + cell - kNegated : cell);
}
inline int slice_of(const Shape& shape, int i, int j) {
    return slice_of(shape, negated_if(shape.negates(i, j), shape.position(i, j)));
}

// A pattern, as the pairs of slices that are equal in its instances.
using Test = std::vector<std::array<std::uint16_t, 2>>;

inline Test test_of(const Shape& shape, const Cells& cells) {
    Test test;
    // The latest conditions fail most often, since the first vertices seldom have edges.
    for (int here = shape.size(); here--;)
        if (cells[here] != here)
            test.push_back({static_cast<std::uint16_t>(slice_of(shape, here)),
                            static_cast<std::uint16_t>(slice_of(shape, cells[here]))});
    return test;
}

// Those graphs of `among` that the pattern covers.
inline Slice instances(const Test& test, const Slice* block, const Slice& among) {
    Slice graphs = among;
    for (std::size_t at = 0; at < test.size(); ++at) {
        graphs.keep_equal(block[test[at][0]], block[test[at][1]]);
        if (at % 8 == 7 && !graphs.any()) break;
    }
    return graphs;
}

// Bit j of word i trades places with bit i of word j.
inline void transpose(Word* words) {
    Word low = 0xffffffff;
#pragma GCC unroll 6
    for (int half = 32; half; half /= 2, low ^= low << half)
        for (int start = 0; start < 64; start += 2 * half)
            for (int at = start; at < start + half; ++at) {
                const Word moved = (words[at] >> half ^ words[at + half]) & low;
                words[at] ^= moved << half, words[at + half] ^= moved;
            }
}

}  // namespace isobreak::samples
