#include "lines.hpp"

namespace isobreak::samples {
namespace {

// The rows and the columns of a matrix take turns, so that each sorts the other as it goes.
std::vector<int> turns(const Shape& shape) {
    std::vector<int> vertices;
    for (int at = 0; at < shape.order; ++at) {
        if (at < shape.rows) vertices.push_back(at);
        if (shape.rows + at < shape.order) vertices.push_back(shape.rows + at);
    }
    return vertices;
}

struct Place {
    int line, other;
};

void note_if_sorting(const Cells& cells, const std::vector<Place>& places, int last, Line& line) {
    int one = -1, zero = -1;
    for (int here = 0; here < static_cast<int>(cells.size()); ++here) {
        if (cells[here] >= 0) continue;
        int& end = cells[here] == kOne ? one : zero;
        if (end >= 0 || places[here].line != last) return;
        end = places[here].other;
    }
    if (one < 0 || zero < one) return;
    for (int here = 0; here < static_cast<int>(cells.size()); ++here) {
        if (cells[here] < 0 || cells[here] == here) continue;
        if (cells[here] >= kNegated) return;
        const Place a = places[cells[here]], b = places[here];
        if (a.line != b.line || a.line == last || a.other != one || b.other != zero) return;
    }
    line.sorted[one] |= Word{1} << zero;
    if (zero == one + 1) line.sorted_with_next |= Word{1} << one;
}

// From the last line back. Once it is a vertex's own turn, its line is sorted with its neighbour's
// as a whole, so a sorting that lasts until then leaves no slack.
void look_ahead(std::vector<Line>& lines, int order) {
    for (std::size_t at = lines.size() - 1; at--;) {
        Line &line = lines[at], &next = lines[at + 1];
        for (int place = 0; place < order; ++place) {
            const bool has_cell = line.others >> place & 1;
            if (place == line.vertex) continue;
            if (!has_cell) {
                line.sorted[place] = next.sorted[place];
                line.sorted_with_next |= next.sorted_with_next & Word{1} << place;
            }
            line.slack[place] = !line.sorted[place] ? 1 : next.slack[place] / (1 + has_cell);
        }
    }
}

}  // namespace

// Exact if all places stay sorted for the same number d of lines: of the 2^d values that each can
// take, any multiset will do.
Outlook Line::work_out(Word run) const {
    Outlook found{1, 1};
    double all_slack = 0;
    int before = 0;
    for (; run & (run - 1); run &= run - 1) {
        const double own = slack[lowest_bit(run)];
        ++before, all_slack += own;
        found.chance *= (1 + before * own) / (1 + before);
    }
    for (; found.depth < kDeepest && 3 * all_slack < before; all_slack *= 2) ++found.depth;
    return found;
}

std::vector<Line> lines_of(const Shape& shape, const std::vector<Cells>& patterns) {
    std::vector<Line> lines;
    std::vector<Place> places(shape.size());
    Word later = kAll >> (64 - shape.order);
    for (const int vertex : turns(shape)) {
        later &= ~(Word{1} << vertex);
        for (int entering = 0; entering <= (shape.kind == Kind::digraph); ++entering) {
            Line line{
                vertex, entering || (shape.rows && vertex >= shape.rows), 0, {}, {}, {}, 0, {}, {}};
            for_each_bit(later, [&](int other) {
                const int i = line.entering ? other : vertex, j = line.entering ? vertex : other;
                if (!shape.has_entry(i, j)) return;
                line.others |= Word{1} << other;
                line.cells[other] = shape.position(i, j);
                places[line.cells[other]] = {static_cast<int>(lines.size()), other};
            });
            lines.push_back(std::move(line));
        }
    }
    for (const Cells& cells : patterns) {
        int last = 0;
        for (int here = 0; here < shape.size(); ++here) {
            if (cells[here] == here) continue;
            last = std::max(last, places[here].line);
            if (cells[here] >= 0) last = std::max(last, places[cells[here] & ~kNegated].line);
        }
        lines[last].due.push_back(test_of(shape, cells));
        note_if_sorting(cells, places, last, lines[last]);
    }
    look_ahead(lines, shape.order);
    for (Line& line : lines)
        for (int last = 0; last < shape.order; ++last)
            for (int first = 0; first <= last; ++first)
                line.outlooks.push_back(line.work_out(kAll >> (63 - last) & kAll << first));
    return lines;
}

ISOBREAK_BY_CPU void slice_lines(const Shape& shape, const std::vector<Line>& lines,
                                 std::size_t count, const Word* bits, std::size_t graphs,
                                 Slice* block) {
    block[0] = {}, block[1] = kEveryGraph;
    const int negations = shape.kind == Kind::tournament ? shape.size() : 0;
    const std::size_t together = 64 / shape.order;  // so many lines share a transposition
    for (int word = 0; word < kWords; ++word)
        for (std::size_t first = 0; first < count; first += together) {
            const std::size_t end = std::min(count, first + together);
            Word square[64] = {};
            for (std::size_t at = 0, graph = 64 * word; at < 64 && graph < graphs; ++at, ++graph)
                for (std::size_t line = first; line < end; ++line)
                    square[at] |= bits[graph * lines.size() + line] << (line - first) * shape.order;
            transpose(square);
            for (std::size_t line = first; line < end; ++line)
                for (Word others = lines[line].others; others; others &= others - 1) {
                    const int other = lowest_bit(others), slice = 2 + lines[line].cells[other];
                    const Word column = square[(line - first) * shape.order + other];
                    block[slice + negations].words[word] = ~column;
                    block[slice].words[word] = column;
                }
        }
}

}  // namespace isobreak::samples
