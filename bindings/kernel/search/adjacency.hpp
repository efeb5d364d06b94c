// A graph on up to 64 vertices. Each function looks only at the first `order` of them.
#pragma once

#include <array>
#include <string>

#include "../common/graph.hpp"

namespace isobreak {

constexpr int kMaxSearchOrder = 64;

using Adjacency = std::array<Word, kMaxSearchOrder>;

constexpr Word bit(int vertex) { return Word{1} << vertex; }
constexpr Word first_vertices(int count) { return count == 64 ? ~Word{0} : bit(count) - 1; }

// For each vertex, those that a symmetry may map it to.
using PartMasks = std::array<Word, kMaxSearchOrder>;

inline void set_edge(Adjacency& graph, int i, int j, bool present) {
    graph[i] = (graph[i] & ~bit(j)) | Word{present} << j;
    graph[j] = (graph[j] & ~bit(i)) | Word{present} << i;
}

// The columns, among the first `order`, in which rows i and j differ. Their common cell is left
// out.
inline Word row_difference(const Adjacency& graph, int i, int j, int order) {
    return (graph[i] ^ graph[j]) & first_vertices(order) & ~(bit(i) | bit(j));
}

inline Adjacency renamed(const Adjacency& graph, const Permutation& images) {
    Adjacency result = {};
    for (int j = 1; j < static_cast<int>(images.size()); ++j)
        for (int i = 0; i < j; ++i) set_edge(result, i, j, graph[images[i]] >> images[j] & 1);
    return result;
}

// `has_edge` is asked about each pair i < j, and its position.
template <class HasEdge>
void append_graph6(std::string& text, int order, HasEdge has_edge) {
    const auto put = [&](int six_bits) { text += static_cast<char>(63 + six_bits); };
    if (order >= 63) put(63), put(0), put(order >> 6);
    put(order & 63);
    int at = 0, bits = 0;
    for (int j = 1; j < order; ++j)
        for (int i = 0; i < j; ++i) {
            bits = 2 * bits + has_edge(i, j, at);
            if (++at % 6 == 0) put(bits), bits = 0;
        }
    if (at % 6) put(bits << (6 - at % 6));
}

inline std::string graph6(const Adjacency& graph, int order, bool complement) {
    std::string text;
    append_graph6(text, order,
                  [&](int i, int j, int) { return (graph[j] >> i & 1) != complement; });
    return text;
}

inline Adjacency from_graph6(const std::string& text, int order, bool complement) {
    Adjacency graph = {};
    const int start = order < 63 ? 1 : 4;
    for (int j = 1, at = 0; j < order; ++j)
        for (int i = 0; i < j; ++i, ++at)
            set_edge(graph, i, j,
                     ((text.at(start + at / 6) - 63) >> (5 - at % 6) & 1) ^ complement);
    return graph;
}

}  // namespace isobreak
