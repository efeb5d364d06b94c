// A solution as text: graph6, digraph6, the rows of a matrix, or the colors of the pairs.
#pragma once

#include <string>

#include "../common/adjacency.hpp"

namespace isobreak::structure {

// `has` is asked about each entry (i, j) that the text holds.
template <class Has>
void append_line(std::string& text, const Shape& shape, Has has) {
    const int order = shape.order;
    if (shape.kind == Kind::matrix) {
        for (int i = 0; i < shape.rows; ++i) {
            if (i) text += ' ';
            for (int j = shape.rows; j < order; ++j) text += has(i, j) ? '1' : '0';
        }
        return;
    }
    const auto put = [&](int six_bits) { text += static_cast<char>(63 + six_bits); };
    int count = 0, bits = 0;
    const auto add = [&](bool value) {
        bits = 2 * bits + value;
        if (++count % 6 == 0) put(std::exchange(bits, 0));
    };
    if (shape.kind != Kind::graph) text += '&';
    if (order >= 63)
        for (const int six_bits : {63, 0, order >> 6}) put(six_bits);
    put(order & 63);
    for (int line = 0; line < order; ++line)
        if (shape.kind == Kind::graph)
            for (int i = 0; i < line; ++i) add(has(i, line));
        else
            for (int j = 0; j < order; ++j) add(j != line && has(line, j));
    if (count % 6) put(bits << (6 - count % 6));
}

// `is_true` is asked about variables, from 0. Each cell has one for each color.
template <class IsTrue>
void append_solution(std::string& text, const Shape& shape, int colors, IsTrue is_true) {
    if (colors == 1)
        return append_line(text, shape,
                           [&](int i, int j) { return is_true(shape.position(i, j)); });
    text += std::to_string(shape.order) + ':';
    for (int cell = 0; cell < shape.size(); ++cell) {
        int color = colors;
        while (color && !is_true(cell * colors + color - 1)) --color;
        text += ' ' + std::to_string(color);
    }
}

// A matrix has arcs from its rows to its columns.
template <class Has>
Adjacency adjacency_of(const Shape& shape, Has has) {
    Adjacency graph = {};
    Shape::Cell cell = shape.first();
    for (int at = 0, size = shape.size(); at < size; ++at, cell = shape.after(cell)) {
        const auto [i, j] = cell;
        const Word value = has(i, j, at);
        graph[i] |= value << j;
        if (shape.kind == Kind::graph) graph[j] |= value << i;
    }
    return graph;
}

inline Adjacency read_line(const std::string& text, const Shape& shape, bool complement) {
    const int start = (shape.order < 63 ? 1 : 4) + (shape.kind != Kind::graph);
    return adjacency_of(shape, [&](int i, int j, int at) {
        if (shape.kind == Kind::matrix) return (text.at(at + i) == '1') != complement;
        if (shape.kind != Kind::graph) at = i * shape.order + j;
        return bool((text.at(start + at / 6) - 63) >> (5 - at % 6) & 1) != complement;
    });
}

inline void append_renamed(std::string& text, const Shape& shape, const Adjacency& graph,
                           const Permutation& images, bool complement) {
    append_line(text, shape,
                [&](int i, int j) { return (graph[images[i]] >> images[j] & 1) != complement; });
}

}  // namespace isobreak::structure
