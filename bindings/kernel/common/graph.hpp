// The order of the edges, and how a permutation acts on it. Vertices and
// positions count from 0 in the kernel; bind_patterns.hpp translates.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

// Compiles a function twice. The loader picks the one with AVX2 and a bit count where the CPU has
// them. An exception that leaves such a function ends the process.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12
#define ISOBREAK_BY_CPU __attribute__((target_clones("arch=x86-64-v3", "default")))
#else
#define ISOBREAK_BY_CPU
#endif

namespace isobreak {

using Word = std::uint64_t;
using Graph = Word;         // bit p is the edge at position p
using Vertices = unsigned;  // bit v is vertex v
using Permutation = std::vector<int>;

constexpr int kMaxOrder = 11;                  // the largest whose edges fit a Graph
constexpr int kMaxChildOrder = kMaxOrder + 1;  // as a parent and a column

constexpr int edge_count(int order) { return order * (order - 1) / 2; }

constexpr int position(int i, int j) { return edge_count(std::max(i, j)) + std::min(i, j); }

// The position from which the permuted graph takes its edge (i, j).
inline int source(const Permutation& perm, int i, int j) { return position(perm[i], perm[j]); }

inline bool has_edge(Graph graph, int i, int j) { return graph >> position(i, j) & 1; }

// A graph is its parent, on all vertices but the last, and a last column.
constexpr Graph child_of(Graph parent, unsigned column, int order) {
    return parent | Graph{column} << edge_count(order - 1);
}
constexpr Graph parent_of(Graph graph, int order) {
    return graph & ((Graph{1} << edge_count(order - 1)) - 1);
}
constexpr unsigned column_of(Graph graph, int order) {
    return static_cast<unsigned>(graph >> edge_count(order - 1));
}

inline int lowest_bit(Word bits) { return __builtin_ctzll(bits); }
inline int highest_bit(Word bits) { return 63 - __builtin_clzll(bits); }
inline int count_bits(Word bits) { return __builtin_popcountll(bits); }

template <class Visit>
void for_each_bit(Word bits, Visit visit) {
    for (; bits; bits &= bits - 1) visit(lowest_bit(bits));
}

}  // namespace isobreak
