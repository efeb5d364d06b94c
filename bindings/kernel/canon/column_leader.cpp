// The lex-leader by columns. Vertices are picked one at a time, each with the smallest column there
// is.
//
// A lex-leader starts with a large independent set, and trying each of its
// orders would take factorial time. So neighbours in the picked order that the
// picked vertices cannot tell apart share a cell, in no order yet. A later
// vertex splits the cells, with its non-neighbours first.
//
// Every pruning rule skips a sequence of picks only if a lexicographically
// earlier one gives the same graph, so together they keep the first best one.
#include <type_traits>

#include "automorphisms.hpp"
#include "leader.hpp"

namespace isobreak::canon {
namespace {

// In a digraph, a column has two bits for each earlier vertex: its arc to this one, and the arc
// back.
template <bool kDirected>
class ColumnLeader {
public:
    ColumnLeader(const Adjacency& graph, int order, const PartMasks& parts, Effort& effort)
        : graph_(graph), order_(order), parts_(parts), effort_(effort) {
        if constexpr (kDirected) into_ = transposed(graph, order);
        best_columns_.fill(kNoColumn);
        for (int j = 0; j < order; ++j)
            for (int i = 0; i < j; ++i)
                if (are_alike(i, j, ~Word{0})) earlier_twins_[j] |= bit(i) & parts[j];
    }

    // The first `given` vertices are whole parts, each an interval, with no edge among them.
    Permutation run(int given = 0) {
        Cells cells;
        for (int v = 0; v < given; v += count_bits(parts_[v])) cells.add(parts_[v]);
        pick(given, given_ = first_vertices(given), -1, cells);
        effort_.rethrow();
        return best_;
    }

private:
    using Column = std::conditional_t<kDirected, __uint128_t, Word>;
    static constexpr Column kNoColumn = ~Column{0};

    struct Cells {
        Word masks[kMaxSearchOrder];
        std::size_t count = 0;

        const Word* begin() const { return masks; }
        const Word* end() const { return masks + count; }
        void add(Word cell) { masks[count++] = cell; }
    };

    ISOBREAK_BY_CPU void pick(int column, Word picked, int last, const Cells& cells) {
        if (column == order_) return reach_leaf(cells);
        const Word unused = parts_[column] & ~picked;
        Word tied = unused;
        Column smallest = 0;  // its highest bit is its first row
        for (const Word cell : cells)
            if constexpr (kDirected)
                smallest = smallest << 2 * count_bits(cell) | keep_smallest(cell, tied);
            else
                smallest = smallest << count_bits(cell) | first_vertices(keep_fewest(cell, tied));
        if (!effort_.can_spend(cost::kPickColumn(cells.count) + count_bits(unused))) return;
        if (smallest > best_columns_[column]) return;
        if (smallest < best_columns_[column]) {
            std::fill(best_columns_.begin() + column, best_columns_.end(), kNoColumn);
            best_columns_[column] = smallest;
            best_.clear();
        }
        for (; tied; tied &= tied - 1) {
            const int vertex = lowest_bit(tied);
            if (earlier_twins_[vertex] & unused) continue;
            if (automorphisms_.lower(vertex, picked & ~given_)) continue;
            Cells next;
            const auto add_halves = [&](Word some) {
                for (const Word half : {some & ~graph_[vertex], some & graph_[vertex]})
                    if (half) next.add(half);
            };
            for (const Word cell : cells)
                if constexpr (kDirected) {
                    add_halves(cell & ~into_[vertex]);
                    add_halves(cell & into_[vertex]);
                } else {
                    add_halves(cell);
                }
            if (next.count && fits_cell(vertex, next.masks[next.count - 1], picked)) {
                if (next.count == cells.count && vertex < last) continue;  // the other order does
                next.masks[next.count - 1] |= bit(vertex);
            } else {
                next.add(bit(vertex));
            }
            pick(column + 1, picked | bit(vertex), vertex, next);
        }
    }

    // Keeps the candidates with the fewest neighbours in the cell, and returns how many that is.
    __attribute__((always_inline)) int keep_fewest(Word cell, Word& candidates) const {
        if (!(cell & (cell - 1))) {
            const Word apart = candidates & ~graph_[lowest_bit(cell)];
            if (apart) candidates = apart;
            return apart ? 0 : 1;
        }
        int fewest = kMaxSearchOrder;
        for (Word left = candidates; left; left &= left - 1) {
            const int count = count_bits(cell & graph_[lowest_bit(left)]);
            if (count < fewest) candidates = 0;
            fewest = std::min(fewest, count);
            if (count == fewest) candidates |= left & -left;
        }
        return fewest;
    }

    // The same for a digraph. It returns the cell's share of the column.
    __attribute__((always_inline)) Column keep_smallest(Word cell, Word& candidates) const {
        const auto ones = [](Word vertices) { return (Column{1} << 2 * count_bits(vertices)) - 1; };
        Column smallest = kNoColumn;
        for (Word left = candidates; left; left &= left - 1) {
            const Word from = cell & into_[lowest_bit(left)], to = cell & graph_[lowest_bit(left)];
            // The digits ascend, so this adds up those that are at least 1, 2 and 3.
            constexpr Column kEachDigit = kNoColumn / 3;
            const Column digits = (ones(from | to) & kEachDigit) + (ones(from) & kEachDigit) +
                                  (ones(from & to) & kEachDigit);
            if (digits < smallest) candidates = 0;
            smallest = std::min(smallest, digits);
            if (digits == smallest) candidates |= left & -left;
        }
        return smallest;
    }

    // Swapping the two keeps their arcs with each other and with those `among`.
    bool are_alike(int u, int v, Word among) const {
        if (row_difference(graph_, u, v, order_) & among) return false;
        return !kDirected ||
               !((row_difference(into_, u, v, order_) & among) || (graph_[u] ^ into_[u]) >> v & 1);
    }

    // The cell's members are alike already, so one of them stands for all.
    bool fits_cell(int vertex, Word cell, Word picked) const {
        const int member = lowest_bit(cell);
        return (parts_[member] & bit(vertex)) && are_alike(vertex, member, picked);
    }

    void reach_leaf(const Cells& cells) {
        Permutation images;
        images.reserve(order_);
        for (const Word cell : cells)
            for_each_bit(cell, [&](int vertex) { images.push_back(vertex); });
        if (best_.empty())
            best_ = images;
        else
            automorphisms_.add(images, best_);
    }

    const Adjacency& graph_;
    const int order_;
    const PartMasks& parts_;
    Effort& effort_;
    Word given_ = 0;  // a renaming that fixes the other picks keeps the cells of these
    Adjacency into_, earlier_twins_ = {};
    std::array<Column, kMaxSearchOrder> best_columns_;
    Permutation best_;  // empty until a leaf has `best_columns_`
    Automorphisms automorphisms_;
};

// A matrix is a bipartite graph. With its columns as the first vertices, that graph's edge list has
// the rows of the matrix in turn.
Permutation matrix_leader(const Adjacency& matrix, const Shape& shape, const PartMasks& parts,
                          Effort& effort) {
    const int order = shape.order, rows = shape.rows, columns = order - rows;
    const auto moved = [&](Word some) {
        return some >> rows | (some & first_vertices(rows)) << columns;
    };
    const Adjacency by_columns = transposed(matrix, order);
    Adjacency graph = {};
    PartMasks own_parts = {};
    for (int v = 0; v < order; ++v) {
        graph[(v + columns) % order] = moved(matrix[v] | by_columns[v]);
        own_parts[(v + columns) % order] = moved(parts[v]);
    }
    int given = 0;
    while (given < columns &&
           own_parts[given] >> given == first_vertices(count_bits(own_parts[given])))
        given += count_bits(own_parts[given]);
    Permutation images = ColumnLeader<false>(graph, order, own_parts, effort).run(given);
    std::rotate(images.begin(), images.begin() + columns, images.end());
    for (int& image : images) image = (image + rows) % order;
    return images;
}

}  // namespace

Permutation leader_permutation(const Adjacency& graph, const Shape& shape, const PartMasks& parts,
                               Effort& effort) {
    if (shape.kind == Kind::matrix) return matrix_leader(graph, shape, parts, effort);
    if (shape.by_rows) return row_leader_permutation(graph, shape.order, parts, effort);
    if (shape.kind == Kind::graph)
        return ColumnLeader<false>(graph, shape.order, parts, effort).run();
    return ColumnLeader<true>(graph, shape.order, parts, effort).run();
}

}  // namespace isobreak::canon
