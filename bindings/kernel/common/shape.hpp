// Which entries of the matrix are cells, and their order (see model/kinds.py).
#pragma once

#include <stdexcept>
#include <utility>

#include "graph.hpp"

namespace isobreak {

enum class Kind { graph, digraph, tournament, matrix };

struct Shape {
    // The first `rows` vertices of a matrix are its rows, and the others its columns.
    explicit Shape(int order, Kind kind = Kind::graph, int rows = 0, bool by_rows = false)
        : order(order), kind(kind), rows(rows), by_rows(by_rows || kind == Kind::matrix) {
        if (order < 0 || (kind == Kind::matrix ? rows < 1 || rows >= order : rows != 0))
            throw std::invalid_argument("no such shape");
    }

    int size() const {
        if (kind == Kind::matrix) return rows * (order - rows);
        return edge_count(order) * (kind == Kind::digraph ? 2 : 1);
    }
    bool has_entry(int i, int j) const {
        return kind == Kind::matrix ? i < rows && j >= rows : i != j;
    }
    // Of the cell that holds an entry, or with `negates` its opposite.
    int position(int i, int j) const {
        if (by_rows) {
            if (kind == Kind::matrix) return i * (order - rows) + j - rows;
            if (kind == Kind::digraph) return i * (order - 1) + j - (j > i);
            if (i > j) std::swap(i, j);
            return i * order - edge_count(i + 1) + j - i - 1;
        }
        const int pair = isobreak::position(i, j);
        return kind == Kind::digraph ? 2 * pair + (i > j) : pair;
    }
    bool negates(int i, int j) const { return kind == Kind::tournament && i > j; }
    // Graphs by columns, which can grow one vertex at a time.
    bool is_swept() const { return kind == Kind::graph && !by_rows; }

    using Cell = std::pair<int, int>;
    Cell first() const { return {0, std::max(rows, 1)}; }
    Cell after(Cell cell) const {
        auto [i, j] = cell;
        if (by_rows) {
            j += j + 1 == i ? 2 : 1;
            if (j < order) return {i, j};
            return {i + 1, kind == Kind::matrix ? rows : kind == Kind::digraph ? 0 : i + 2};
        }
        if (kind == Kind::digraph) {
            if (i < j) return {j, i};
            std::swap(i, j);
        }
        return i + 1 < j ? Cell(i + 1, j) : Cell(0, j + 1);
    }

    int order;
    Kind kind;
    int rows;
    bool by_rows;
};

}  // namespace isobreak
