// The test for a solver, which sets bits in any order and so leaves any of them open.
//
// Two bits tie if both are known and equal, or if the renaming leaves the bit in its place. A
// witness may also end at a pair with one open bit, which its clause then forces.
#include "witness.hpp"

namespace isobreak::canon {
namespace {

class OpenTest {
public:
    OpenTest(const Partial& graph, Images& images)
        : ordering_(graph.ordering), graph_(graph), images_(images) {}

    bool run(Effort& effort) {
        Cell cells[kMaxSearchOrder];
        const int count = fill_with_parts(cells, ordering_.parts, ordering_.order);
        const bool found = ordering_.by_rows ? place_row(0, cells, count)
                                             : place_column(0, first_vertices(ordering_.order));
        effort.spend(steps_);
        return found;
    }

private:
    static constexpr int kNowhere = kMaxSearchOrder;
    static int first_of(Word bits) { return bits ? lowest_bit(bits) : kNowhere; }
    bool gives_up() const { return steps_ > tuning::kStepsPerOpenTest; }

    // Twins can be swapped with no change to the graph, so one of them is enough to try.
    bool has_twin(int vertex, Word others) const {
        for (; others; others &= others - 1) {
            bool alike = true;
            for (int layer = 0; layer < ordering_.layers; ++layer)
                for (const Adjacency* side : {&graph_.ones(layer), &graph_.zeros(layer)})
                    alike = alike && are_twins(*side, vertex, lowest_bit(others), ordering_.order);
            if (alike) return true;
        }
        return false;
    }

    bool place_column(int column, Word unused) {
        if (column == ordering_.order || gives_up()) return false;
        steps_ += cost::kOpenColumn(column);
        const Adjacency &one = graph_.ones(0), &zero = graph_.zeros(0);
        Word tied = unused & ordering_.parts[column], smaller = 0, tried = 0;
        for (int row = 0; row < column && tied; ++row) {
            const int image = images_[row];
            if (one[column] >> row & 1) {
                smaller = tied & ~one[image];
                tied &= one[image];
            } else if (zero[column] >> row & 1) {
                tied &= zero[image];
            } else {
                smaller = tied & zero[image];
                tied &= image == row ? bit(column) : 0;
            }
            if (!smaller) continue;
            images_[column] = lowest_bit(smaller);
            return true;
        }
        for (; tied; tied &= tied - 1) {
            const int vertex = images_[column] = lowest_bit(tied);
            if (has_twin(vertex, tried)) continue;
            tried |= bit(vertex);
            if (place_column(column + 1, unused ^ bit(vertex))) return true;
        }
        return false;
    }

    ISOBREAK_BY_CPU bool place_row(int row, const Cell* cells, int count) {
        if (row >= ordering_.rows()) return false;
        const Cell* home = std::find_if(cells, cells + count,
                                        [&](const Cell& each) { return each.places >> row & 1; });
        Word tried = 0;
        for (Word choices = home->vertices; choices && !gives_up(); choices &= choices - 1) {
            const int vertex = images_[row] = lowest_bit(choices);
            Cell buffers[2][kMaxSearchOrder];
            const Cell* refined = cells;
            int size = count, sign = 0;
            for (int layer = 0; layer < ordering_.layers && !sign; ++layer) {
                sign = compare(row, vertex, layer, refined, size, buffers[layer % 2]);
                refined = buffers[layer % 2];
            }
            if (sign < 0) {
                lay_in_order(refined, size, images_);
                return true;
            }
            if (sign > 0 || has_twin(vertex, tried)) continue;
            tried |= bit(vertex);
            if (place_row(row + 1, refined, size)) return true;
        }
        return false;
    }

    // Negative for a witness, and 0 for a tie. The cells are in no order, so the first place that
    // decides is known only at the end.
    __attribute__((always_inline)) int compare(int row, int vertex, int layer, const Cell* cells,
                                               int& count, Cell* next) {
        const Adjacency &one = graph_.ones(layer), &zero = graph_.zeros(layer);
        // Two rows of a matrix have no entry, which counts as a 0.
        const Word rows = first_vertices(ordering_.shape.rows), own_zeros = zero[row] | rows;
        int size = 0, wins_at = kNowhere, loses_at = kNowhere;
        steps_ += cost::kOpenRow(count);
        for (const Cell* cell = cells; cell != cells + count; ++cell) {
            Word vertices = cell->vertices & ~bit(vertex), places = cell->places & ~bit(row);
            const auto split_off = [&](Word some, Word where) {
                if (where) next[size++] = {some, where};
                vertices &= ~some;
                places &= ~where;
            };
            if (first_of(places) < std::min(wins_at, loses_at)) {
                const Word open = places & ~one[row] & ~own_zeros;
                if (vertex == row)
                    for_each_bit(open & vertices, [&](int at) { split_off(bit(at), bit(at)); });
                else if ((open >> vertex & 1) && (vertices >> row & 1) &&
                         ordering_.shape.kind == Kind::graph)
                    split_off(bit(row), bit(vertex));
                // The vertex's 0s go to the 0s with which the row starts here.
                Word spare = vertices & (zero[vertex] | rows), front = 0, low = 0;
                for (Word left = places; spare && (left & -left & own_zeros); left &= left - 1) {
                    front |= left & -left;
                    low |= spare & -spare;
                    spare &= spare - 1;
                }
                split_off(low, front);
                const Word first = places & -places;
                const Word better = spare ? spare : first & one[row] ? vertices & ~one[vertex] : 0;
                if (better && first) {
                    wins_at = std::min(wins_at, lowest_bit(first));
                    split_off(better & -better, first);
                } else {
                    loses_at = std::min(loses_at, first_of(places & ~one[row]));
                }
            }
            split_off(vertices, places);
        }
        count = size;
        return wins_at < loses_at ? -1 : loses_at < kNowhere;
    }

    const structure::Ordering& ordering_;
    const Partial& graph_;
    Images& images_;
    std::uint64_t steps_ = 0;
};

}  // namespace

bool find_open_witness(const Partial& graph, Images& images, Effort& effort) {
    return OpenTest(graph, images).run(effort);
}

}  // namespace isobreak::canon
