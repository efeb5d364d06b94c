#include "pattern.hpp"

#include <numeric>

namespace isobreak {

std::optional<Pattern> derive(const Permutation& perm, int position) {
    Cells cells(edge_count(static_cast<int>(perm.size())));
    std::iota(cells.begin(), cells.end(), 0);
    const auto first = [&](int cell) {
        while (cells[cell] != cell) cell = cells[cell];
        return cell;
    };

    int row = 0, column = 1;
    for (int here = 0; here < position; ++here) {
        const int a = first(here), b = first(source(perm, row, column));
        cells[std::max(a, b)] = std::min(a, b);
        if (++row == column) row = 0, ++column;
    }
    const int one = first(position), zero = first(source(perm, row, column));
    if (one == zero) return std::nullopt;

    // Links point backwards, so one pass from the front resolves them all.
    for (int here = 0; here < static_cast<int>(cells.size()); ++here)
        cells[here] = here == one ? kOne : here == zero ? kZero : cells[cells[here]];
    return Pattern{perm, position, std::move(cells)};
}

int count_variables(const Cells& cells) {
    int count = 0;
    for (int here = 0; here < static_cast<int>(cells.size()); ++here) count += cells[here] == here;
    return count;
}

}  // namespace isobreak
