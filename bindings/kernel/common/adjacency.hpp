// A graph on up to 64 vertices. Each function looks only at the first `order` of them.
#pragma once

#include <array>

#include "shape.hpp"

namespace isobreak {

constexpr int kMaxSearchOrder = 64;

using Adjacency = std::array<Word, kMaxSearchOrder>;

constexpr Word bit(int vertex) { return Word{1} << vertex; }
constexpr Word first_vertices(int count) { return count == 64 ? ~Word{0} : bit(count) - 1; }

// For each vertex, those that a symmetry may map it to.
using PartMasks = std::array<Word, kMaxSearchOrder>;

// `labels` gives the part of each vertex.
inline PartMasks parts_from(const std::vector<int>& labels) {
    if (labels.size() > kMaxSearchOrder)
        throw std::invalid_argument("the order is beyond the kernel");
    PartMasks parts = {};
    for (std::size_t i = 0; i < labels.size(); ++i)
        for (std::size_t j = 0; j < labels.size(); ++j)
            if (labels[i] == labels[j]) parts[i] |= bit(j);
    return parts;
}

// The columns, among the first `order`, in which rows i and j differ. Their common cell is left
// out.
inline Word row_difference(const Adjacency& graph, int i, int j, int order) {
    return (graph[i] ^ graph[j]) & first_vertices(order) & ~(bit(i) | bit(j));
}

// Swapping the two keeps their rows. Where the graph is not symmetric, ask its transpose too.
inline bool are_twins(const Adjacency& graph, int i, int j, int order) {
    return !row_difference(graph, i, j, order) && !((graph[i] >> j ^ graph[j] >> i) & 1);
}

inline Adjacency transposed(const Adjacency& graph, int order) {
    Adjacency result = {};
    for (int i = 0; i < order; ++i) for_each_bit(graph[i], [&](int j) { result[j] |= bit(i); });
    return result;
}

}  // namespace isobreak
