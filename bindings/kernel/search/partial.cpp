// Witnesses for a solver, which sets bits in any order.
//
// Two bits tie if both are known and equal, or if the renaming leaves the bit in its place. A
// witness may also end at a pair with one open bit, which its clause then forces.
#include "witness.hpp"

namespace isobreak {
namespace {

constexpr std::uint64_t kStepsPerTest = 20'000;

class Search {
public:
    Search(const Layout& layout, const Partial& graph, Images& images)
        : layout_(layout), graph_(graph), images_(images), all_(first_vertices(layout.order)) {}

    bool run(Effort& effort) {
        Cell cells[kMaxSearchOrder];
        int count = 0;
        for (Word left = all_; left; left &= ~cells[count++].places)
            cells[count] = {layout_.parts[lowest_bit(left)], layout_.parts[lowest_bit(left)]};
        const bool found = layout_.by_rows ? place_row(0, cells, count) : place_column(0, all_);
        effort.spend(steps_);
        return found;
    }

private:
    static constexpr int kNowhere = kMaxSearchOrder;
    struct Cell {
        Word vertices, places;
    };
    static int first_of(Word bits) { return bits ? lowest_bit(bits) : kNowhere; }
    bool gives_up() const { return steps_ > kStepsPerTest; }

    // Such a twin has been tried in the vertex's stead.
    bool has_twin(int vertex, Word others) const {
        for (; others; others &= others - 1) {
            bool alike = true;
            for (int layer = 0; layer < layout_.layers; ++layer)
                for (const Adjacency* side : {&graph_.one[layer], &graph_.zero[layer]})
                    alike = alike && are_twins(*side, vertex, lowest_bit(others), layout_.order);
            if (alike) return true;
        }
        return false;
    }

    bool place_column(int column, Word unused) {
        if (column == layout_.order || gives_up()) return false;
        steps_ += 4 + column;
        const Adjacency &one = graph_.one[0], &zero = graph_.zero[0];
        Word tied = unused & layout_.parts[column], smaller = 0, tried = 0;
        for (int row = 0; row < column && tied; ++row) {
            const int image = images_[row];
            if (one[column] >> row & 1)
                smaller = tied & ~one[image], tied &= one[image];
            else if (zero[column] >> row & 1)
                tied &= zero[image];
            else
                smaller = tied & zero[image], tied &= image == row ? bit(column) : 0;
            if (smaller) return images_[column] = lowest_bit(smaller), true;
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
        if (row >= layout_.rows()) return false;
        const Cell* home = std::find_if(cells, cells + count,
                                        [&](const Cell& each) { return each.places >> row & 1; });
        Word tried = 0;
        for (Word choices = home->vertices; choices && !gives_up(); choices &= choices - 1) {
            const int vertex = images_[row] = lowest_bit(choices);
            Cell buffers[2][kMaxSearchOrder];
            const Cell* refined = cells;
            int size = count, sign = 0;
            for (int layer = 0; layer < layout_.layers && !sign; ++layer) {
                sign = compare(row, vertex, layer, refined, size, buffers[layer % 2]);
                refined = buffers[layer % 2];
            }
            for (int at = 0; at < size && sign < 0; ++at)
                lay_in_order(refined[at].vertices, refined[at].places, images_);
            if (sign < 0) return true;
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
        const Adjacency &one = graph_.one[layer], &zero = graph_.zero[layer];
        int size = 0, wins_at = kNowhere, loses_at = kNowhere;
        steps_ += 6 + 3 * count;
        for (const Cell* cell = cells; cell != cells + count; ++cell) {
            Word vertices = cell->vertices & ~bit(vertex), places = cell->places & ~bit(row);
            const auto split_off = [&](Word some, Word where) {
                if (where) next[size++] = {some, where};
                vertices &= ~some, places &= ~where;
            };
            if (first_of(places) < std::min(wins_at, loses_at)) {
                const Word open = places & ~one[row] & ~zero[row];
                if (vertex == row)
                    for_each_bit(open & vertices, [&](int at) { split_off(bit(at), bit(at)); });
                else if ((open >> vertex & 1) && (vertices >> row & 1) &&
                         layout_.shape.kind == Kind::graph)
                    split_off(bit(row), bit(vertex));
                // The vertex's 0s go to the 0s with which the row starts here.
                Word spare = vertices & zero[vertex], front = 0, low = 0;
                for (Word left = places; spare && (left & -left & zero[row]); left &= left - 1)
                    front |= left & -left, low |= spare & -spare, spare &= spare - 1;
                split_off(low, front);
                const Word first = places & -places;
                const Word better = spare ? spare : first & one[row] ? vertices & ~one[vertex] : 0;
                if (better && first)
                    wins_at = std::min(wins_at, lowest_bit(first)),
                    split_off(better & -better, first);
                else
                    loses_at = std::min(loses_at, first_of(places & ~one[row]));
            }
            split_off(vertices, places);
        }
        count = size;
        return wins_at < loses_at ? -1 : loses_at < kNowhere;
    }

    const Layout& layout_;
    const Partial& graph_;
    Images& images_;
    const Word all_;
    std::uint64_t steps_ = 0;
};

}  // namespace

// While its literals are false, the renamed graph is at most the graph at each bit before the last,
// and smaller there. That holds whatever the search above has done.
std::vector<Literal> clause_against(const Layout& layout, const Partial& graph, bool whole,
                                    Images& images, Effort& effort) {
    std::vector<Literal> clause;
    if (whole ? !find_witness(layout, graph, layout.size(), images, effort)
              : !Search(layout, graph, images).run(effort))
        return clause;
    for (const Layout::Bit& own : layout.bits) {
        const Layout::Bit& source =
            layout.bits[layout.index(images[own.i], images[own.j], own.layer)];
        if (&own == &source) continue;
        const auto both_in = [&](const std::vector<Adjacency>& side) {
            return side[own.layer][own.i] >> own.j & side[source.layer][source.i] >> source.j & 1;
        };
        if (!both_in(graph.zero)) clause.push_back(own.zero);
        if (!both_in(graph.one)) clause.push_back(source.zero ^ 1);
        if (both_in(graph.zero) || both_in(graph.one)) continue;
        effort.spend(10 * clause.size());
        std::sort(clause.begin(), clause.end());
        clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
        return clause;
    }
    throw std::logic_error("a witness leaves the graph as it is");
}

}  // namespace isobreak
