// The test for a witness by rows is partition refinement. Once the first rows tie, the other
// vertices fall into cells that those rows cannot tell apart. The next row is smallest with its 0s
// first in each cell, so comparing two rows is counting bits.
//
// An open bit counts as 1 in the renamed graph, so a witness serves every way to fill the rest.
#include "orbits.hpp"
#include "witness.hpp"

namespace isobreak::canon {
namespace {

// Most graphs have one layer, and the test is faster if the compiler knows that.
template <bool kOneLayer>
class RowTest {
public:
    RowTest(const Partial& graph, int known, bool skips_repeats, Images& images, Effort& effort)
        : ordering_(graph.ordering),
          layers_(&graph.layer(0)),
          zero_(ordering_.complement),
          images_(images),
          effort_(effort),
          order_(ordering_.order),
          whole_(known == ordering_.size()),
          rows_(whole_ ? ordering_.rows() : ordering_.bits[known].i),
          orbits_(whole_ ? order_ : 0) {
        for (int row = 1; skips_repeats && row < rows_; ++row)
            if (are_twins(graph.zeros(0), row - 1, row, order_))
                repeats_ |= ordering_.parts[row - 1] & bit(row);
    }

    bool run() {
        Cell cells[kMaxSearchOrder];  // the places of each are an interval
        const int count = fill_with_parts(cells, ordering_.parts, order_);
        const bool found = rows_ && place(0, cells, count, true) == kSmaller;
        effort_.rethrow();
        effort_.spend(steps_);
        return found;
    }

private:
    int layer_count() const { return kOneLayer ? 1 : ordering_.layers; }

    // The identity goes first. So when another vertex is tried there, all automorphisms that fix
    // the rows before it are known, and one that is found ends the whole branch.
    ISOBREAK_BY_CPU Outcome place(int row, const Cell* cells, int count, bool identity) {
        if (row == rows_) return whole_ && !identity ? reach_automorphism(cells, count) : kNothing;
        if (steps_ > tuning::kStepsPerReport && !effort_.can_spend(std::exchange(steps_, 0)))
            return kSmaller;
        Cell next[kMaxSearchOrder];
        Word tried = 0;
        for (Word choices = candidates(row, cells[0].vertices); choices; choices &= choices - 1) {
            const int vertex = lowest_bit(choices);
            if (whole_ ? identity && !orbits_.is_least(vertex) : --rows_left_ < 0) continue;
            int size = 0;
            const int sign = compare(row, vertex, cells, count, next, size);
            if (sign > 0 || has_twin(vertex, tried)) continue;
            images_[row] = vertex;
            if (sign < 0) {
                lay_in_order(next, size, images_);
                return kSmaller;
            }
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

    // The sign of the vertex's best row minus the graph's own. Unless positive, refines the cells.
    __attribute__((always_inline)) int compare(int row, int vertex, const Cell* cells, int count,
                                               Cell* next, int& size) {
        Cell before[kMaxSearchOrder];
        for (int layer = 0;; ++layer) {
            const Word zeros = layers_[layer][zero_][vertex], own = layers_[layer][zero_][row];
            int sign = 0;
            for (int at = 0; at < count; ++at) {
                const Word vertices = cells[at].vertices & ~bit(vertex),
                           places = cells[at].places & ~bit(row);
                const Word low = vertices & zeros;
                const Word front = ((places & -places) << count_bits(low)) - (places & -places);
                if (const Word differing = front ^ (own & places); differing && !sign) {
                    if (differing & -differing & own) {
                        steps_ += cost::kLargerRow(at);
                        return 1;
                    }
                    sign = -1;
                }
                // An empty cell is overwritten, since a branch here would be hard to predict.
                next[size] = {low, front};
                size += low != 0;
                next[size] = {vertices ^ low, places ^ front};
                size += low != vertices;
            }
            steps_ += cost::kRow(count);
            if (sign || layer + 1 == layer_count()) return sign;
            count = std::exchange(size, 0);
            std::copy_n(next, count, before);
            cells = before;
        }
    }

    bool has_twin(int vertex, Word others) const {
        for (; others; others &= others - 1) {
            int layer = 0;
            while (layer < layer_count() &&
                   are_twins(layers_[layer][zero_], vertex, lowest_bit(others), order_))
                ++layer;
            if (layer == layer_count()) return true;
        }
        return false;
    }

    Outcome reach_automorphism(const Cell* cells, int count) {
        lay_in_order(cells, count, images_);
        orbits_.join(images_);
        return kAutomorphism;
    }

    const structure::Ordering& ordering_;
    const Partial::Layer* const layers_;
    const bool zero_;  // the value that counts as 0
    Images& images_;
    Effort& effort_;
    const int order_;
    const bool whole_;
    const int rows_;
    int rows_left_ = tuning::kRowsPerTest;
    unsigned steps_ = 0;
    Word repeats_ = 0;  // the rows of a matrix that equal the one before, in the same part
    Orbits orbits_;
};

}  // namespace

bool find_row_witness(const Partial& graph, int known, bool skips_repeats, Images& images,
                      Effort& effort) {
    if (graph.ordering.layers == 1)
        return RowTest<true>(graph, known, skips_repeats, images, effort).run();
    return RowTest<false>(graph, known, skips_repeats, images, effort).run();
}

}  // namespace isobreak::canon
