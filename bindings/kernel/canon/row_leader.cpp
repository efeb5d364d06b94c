// The lex-leader by rows. Vertices are picked one at a time, each with the smallest row there is.
//
// A row is smallest with its 0s at the first places of each cell, also where those interleave.
#include "automorphisms.hpp"
#include "cell.hpp"
#include "leader.hpp"

namespace isobreak::canon {
namespace {

class RowLeader {
public:
    RowLeader(const Adjacency& graph, int order, Effort& effort)
        : graph_(graph), order_(order), effort_(effort), images_(order) {
        const Adjacency into = transposed(graph, order);
        for (int j = 0; j < order; ++j)
            for (int i = 0; i < j; ++i)
                if (are_twins(graph, i, j, order) && are_twins(into, i, j, order))
                    earlier_twins_[j] |= bit(i);
    }

    Permutation run(const PartMasks& parts) {
        Cells cells(order_);
        cells.resize(fill_with_parts(cells.data(), parts, order_));
        pick(0, 0, cells);
        return best_;
    }

private:
    using Cells = std::vector<Cell>;

    // The first column is the lowest bit.
    static bool is_smaller(Word row, Word other) { return (row ^ other) & -(row ^ other) & other; }

    // Returns the row at which the search goes on. Below that, it would repeat an earlier branch.
    int pick(int row, Word picked, const Cells& cells) {
        if (row == order_) return reach_leaf();
        const Word unused = std::find_if(cells.begin(), cells.end(), [&](const Cell& cell) {
                                return cell.places & bit(row);
                            })->vertices;
        Cells next;
        Word tied = 0, smallest = 0;
        for_each_bit(unused, [&](int vertex) {
            if (earlier_twins_[vertex] & unused) return;
            const Word own = refine(row, vertex, cells, next);
            if (!tied || is_smaller(own, smallest)) {
                smallest = own;
                tied = 0;
            }
            if (own == smallest) tied |= bit(vertex);
        });
        effort_.spend(cost::kPickRow(cells.size() * count_bits(unused)));
        if (row < known_ && is_smaller(best_rows_[row], smallest)) return row;
        if (row >= known_ || smallest != best_rows_[row]) {
            best_rows_[row] = smallest;
            known_ = row + 1;
            best_.clear();
        }
        for (; tied; tied &= tied - 1) {
            const int vertex = images_[row] = lowest_bit(tied);
            if (automorphisms_.lower(vertex, picked)) continue;
            refine(row, vertex, cells, next);
            if (const int back = pick(row + 1, picked | bit(vertex), next); back < row) return back;
        }
        return row;
    }

    // Gives the smallest row of the vertex at that place, and the cells that are then left.
    Word refine(int row, int vertex, const Cells& cells, Cells& next) const {
        Word own = 0;
        next.assign(1, {bit(vertex), bit(row)});
        for (const Cell& cell : cells) {
            const Word vertices = cell.vertices & ~bit(vertex), places = cell.places & ~bit(row);
            const Word apart = vertices & ~graph_[vertex];
            Word last = places;
            for (Word left = apart; left; left &= left - 1) last &= last - 1;
            if (apart) next.push_back({apart, places ^ last});
            if (last) next.push_back({vertices ^ apart, last});
            own |= last;
        }
        return own;
    }

    int reach_leaf() {
        if (best_.empty()) best_ = images_;
        automorphisms_.add(images_, best_);
        return std::mismatch(best_.begin(), best_.end(), images_.begin()).first - best_.begin();
    }

    const Adjacency& graph_;
    const int order_;
    Effort& effort_;
    Adjacency earlier_twins_ = {}, best_rows_;
    int known_ = 0;              // of `best_rows_`
    Permutation images_, best_;  // the second is empty until a leaf has `best_rows_`
    Automorphisms automorphisms_;
};

}  // namespace

Permutation row_leader_permutation(const Adjacency& graph, int order, const PartMasks& parts,
                                   Effort& effort) {
    return RowLeader(graph, order, effort).run(parts);
}

}  // namespace isobreak::canon
