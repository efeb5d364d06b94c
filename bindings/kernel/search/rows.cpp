// The search for a witness by rows is partition refinement. Once the first rows tie, the other
// vertices fall into cells that those rows cannot tell apart. The next row is smallest with its 0s
// first in each cell, so comparing two rows is counting bits.
//
// An open bit counts as 1 in the renamed graph, so a witness serves every way to fill the rest.
#include <numeric>

#include "witness.hpp"

namespace isobreak {
namespace {

constexpr int kRowsPerPartialGraph = 1000;

class Search {
public:
    Search(const Layout& layout, const Partial& graph, int known, Images& images, Effort& effort)
        : zero_(graph.zero.data()),
          images_(images),
          effort_(effort),
          order_(layout.order),
          layers_(layout.layers),
          whole_(known == layout.size()),
          rows_(whole_ ? layout.rows() : layout.bits[known].i),
          rows_left_(kRowsPerPartialGraph) {
        if (whole_) std::iota(orbit_, orbit_ + order_, 0);
        for (Word left = first_vertices(order_); left; left &= ~parts_[count_++].places)
            parts_[count_] = {layout.parts[lowest_bit(left)], layout.parts[lowest_bit(left)]};
        for (int row = 1; layout.skips_repeats && row < rows_; ++row)
            if (are_twins(zero_[0], row - 1, row, order_))
                repeats_ |= layout.parts[row - 1] & bit(row);
    }

    bool run() {
        const bool found = rows_ && place(0, parts_, count_, true) == kSmaller;
        effort_.rethrow();
        effort_.spend(steps_);
        return found;
    }

private:
    enum Outcome { kNothing, kSmaller, kAutomorphism };
    struct Cell {
        Word vertices, places;  // the places are an interval
    };

    // The identity goes first. So when another vertex is tried there, all automorphisms that fix
    // the rows before it are known, and one that is found ends the whole branch.
    ISOBREAK_BY_CPU Outcome place(int row, const Cell* cells, int count, bool identity) {
        if (row == rows_) return whole_ && !identity ? join_orbits(cells, count) : kNothing;
        if (steps_ > 1 << 16 && !effort_.can_spend(std::exchange(steps_, 0))) return kSmaller;
        Cell next[kMaxSearchOrder];
        Word tried = 0;
        for (Word choices = candidates(row, cells[0].vertices); choices; choices &= choices - 1) {
            const int vertex = lowest_bit(choices);
            if (whole_ ? identity && orbit_of(vertex) != vertex : --rows_left_ < 0) continue;
            int size = 0;
            const int sign = compare(row, vertex, cells, count, next, size);
            if (sign > 0 || has_twin(vertex, tried)) continue;
            images_[row] = vertex;
            if (sign < 0) return lay(next, size), kSmaller;
            tried |= bit(vertex);
            const Outcome outcome = place(row + 1, next, size, identity && vertex == row);
            if (outcome == kSmaller || (outcome == kAutomorphism && !identity)) return outcome;
        }
        return kNothing;
    }

    // A tall matrix is mostly runs of equal rows, and each run is taken from its start. Where it
    // repeats a row, only a repeat can tie, and a smaller row would have won one row earlier.
    Word candidates(int row, Word unused) const {
        if (!repeats_) return unused;
        if (repeats_ >> row & 1) return unused & repeats_ & bit(images_[row - 1]) << 1;
        return unused & ~(repeats_ & unused << 1);
    }

    // The vertex's best row against the graph's own. Unless it is larger, refines the cells.
    __attribute__((always_inline)) int compare(int row, int vertex, const Cell* cells, int count,
                                               Cell* next, int& size) {
        Cell before[kMaxSearchOrder];
        for (int layer = 0;; ++layer) {
            const Word zeros = zero_[layer][vertex], own = zero_[layer][row];
            int sign = 0;
            for (int at = 0; at < count; ++at) {
                const Word vertices = cells[at].vertices & ~bit(vertex),
                           places = cells[at].places & ~bit(row);
                const Word low = vertices & zeros;
                const Word front = ((places & -places) << count_bits(low)) - (places & -places);
                if (const Word differing = front ^ (own & places); differing && !sign) {
                    if (differing & -differing & own) return steps_ += 2 + at, 1;
                    sign = -1;
                }
                next[size] = {low, front}, size += low != 0;
                next[size] = {vertices ^ low, places ^ front}, size += low != vertices;
            }
            steps_ += 4 + count;
            if (sign || layer + 1 == layers_) return sign;
            count = std::exchange(size, 0);
            std::copy_n(next, count, before);
            cells = before;
        }
    }

    bool has_twin(int vertex, Word others) const {
        for (; others; others &= others - 1) {
            int layer = 0;
            while (layer < layers_ && are_twins(zero_[layer], vertex, lowest_bit(others), order_))
                ++layer;
            if (layer == layers_) return true;
        }
        return false;
    }

    void lay(const Cell* cells, int count) {
        for (int at = 0; at < count; ++at)
            lay_in_order(cells[at].vertices, cells[at].places, images_);
    }

    Outcome join_orbits(const Cell* cells, int count) {
        lay(cells, count);
        for (int vertex = 0; vertex < order_; ++vertex) {
            const int a = orbit_of(vertex), b = orbit_of(images_[vertex]);
            orbit_[std::max(a, b)] = std::min(a, b);
        }
        return kAutomorphism;
    }

    int orbit_of(int vertex) const {
        while (orbit_[vertex] != vertex) vertex = orbit_[vertex];
        return vertex;
    }

    const Adjacency* const zero_;
    Images& images_;
    Effort& effort_;
    const int order_, layers_;
    const bool whole_;
    const int rows_;
    int rows_left_, count_ = 0, steps_ = 0;
    Word repeats_ = 0;  // the rows of a matrix that equal the one before, in the same part
    Cell parts_[kMaxSearchOrder];
    int orbit_[kMaxSearchOrder];
};

}  // namespace

bool find_row_witness(const Layout& layout, const Partial& graph, int known, Images& images,
                      Effort& effort) {
    return Search(layout, graph, known, images, effort).run();
}

}  // namespace isobreak
