// Vertices are picked one at a time, each with the smallest column there is.
//
// A lex-leader starts with a large independent set, and trying each of its
// orders would take factorial time. So neighbours in the picked order that the
// picked vertices cannot tell apart share a cell, in no order yet. A later
// vertex splits the cells, with its non-neighbours first.
//
// Every pruning rule skips a sequence of picks only if a lexicographically
// earlier one gives the same graph, so together they keep the first best one.
#include "leader.hpp"

namespace isobreak {
namespace {

constexpr std::size_t kAutomorphismsKept = 512;
constexpr Word kNoColumn = ~Word{0};

class LeaderSearch {
public:
    LeaderSearch(const Adjacency& graph, int order, const PartMasks& parts, Effort& effort)
        : graph_(graph), order_(order), parts_(parts), effort_(effort) {
        best_columns_.fill(kNoColumn);
        for (int j = 0; j < order; ++j)
            for (int i = 0; i < j; ++i)
                if (!row_difference(graph, i, j, order)) earlier_twins_[j] |= bit(i) & parts[j];
    }

    Permutation run() {
        Cells none;
        pick(0, 0, -1, none);
        effort_.rethrow();
        return best_;
    }

private:
    struct Cells {
        Word masks[kMaxSearchOrder];
        std::size_t count = 0;

        const Word* begin() const { return masks; }
        const Word* end() const { return masks + count; }
        void add(Word cell) { masks[count++] = cell; }
    };
    struct Automorphism {
        Word fixed, lowered;  // the second: vertices that it, or its inverse, makes smaller
    };

    ISOBREAK_BY_CPU void pick(int column, Word picked, int last, const Cells& cells) {
        if (column == order_) return reach_leaf(cells);
        const Word unused = parts_[column] & ~picked;
        Word smallest = 0, tied = unused;  // the highest bit of a column is its first row
        for (const Word cell : cells)
            smallest = smallest << count_bits(cell) | first_vertices(keep_fewest(cell, tied));
        if (!effort_.can_spend(12 + 3 * cells.count + count_bits(unused))) return;
        if (smallest > best_columns_[column]) return;
        if (smallest < best_columns_[column]) {
            std::fill(best_columns_.begin() + column, best_columns_.end(), kNoColumn);
            best_columns_[column] = smallest;
            best_.clear();
        }
        for (; tied; tied &= tied - 1) {
            const int vertex = lowest_bit(tied);
            if ((earlier_twins_[vertex] & unused) || is_lowered(vertex, picked)) continue;
            Cells next;
            for (const Word cell : cells)
                for (const Word half : {cell & ~graph_[vertex], cell & graph_[vertex]})
                    if (half) next.add(half);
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
            return apart ? (candidates = apart, 0) : 1;
        }
        int fewest = kMaxSearchOrder;
        for (Word left = candidates; left; left &= left - 1) {
            const int count = count_bits(cell & graph_[lowest_bit(left)]);
            if (count < fewest) fewest = count, candidates = 0;
            if (count == fewest) candidates |= left & -left;
        }
        return fewest;
    }

    // The cell's members are alike already, so one of them stands for all.
    bool fits_cell(int vertex, Word cell, Word picked) const {
        const int member = lowest_bit(cell);
        return (parts_[member] & bit(vertex)) &&
               !(row_difference(graph_, vertex, member, order_) & picked);
    }

    bool is_lowered(int vertex, Word picked) const {
        return std::any_of(automorphisms_.begin(), automorphisms_.end(), [&](const auto& each) {
            return (each.lowered & bit(vertex)) && !(picked & ~each.fixed);
        });
    }

    void reach_leaf(const Cells& cells) {
        Permutation images;
        images.reserve(order_);
        for (const Word cell : cells)
            for_each_bit(cell, [&](int vertex) { images.push_back(vertex); });
        if (best_.empty()) {
            best_ = images;
            return;
        }
        Automorphism found = {0, 0};
        for (int at = 0; at < order_; ++at)
            (images[at] == best_[at] ? found.fixed : found.lowered) |=
                bit(std::max(images[at], best_[at]));
        if (automorphisms_.size() == kAutomorphismsKept) automorphisms_.pop_back();
        if (found.lowered) automorphisms_.push_back(found);
    }

    const Adjacency& graph_;
    const int order_;
    const PartMasks& parts_;
    Effort& effort_;
    Adjacency earlier_twins_ = {}, best_columns_;
    Permutation best_;  // empty until a leaf has `best_columns_`
    std::vector<Automorphism> automorphisms_;
};

}  // namespace

Permutation leader_permutation(const Adjacency& graph, int order, const PartMasks& parts,
                               Effort& effort) {
    return LeaderSearch(graph, order, parts, effort).run();
}

}  // namespace isobreak
