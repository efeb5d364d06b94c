#include "pattern.hpp"

#include <numeric>
#include <stdexcept>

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

bool dominates(const Cells& general, const Cells& specific) {
    for (std::size_t here = 0; here < general.size(); ++here)
        if (specific[here] != (general[here] < 0 ? general[here] : specific[general[here]]))
            return false;
    return true;
}

std::string packed_proof(const Pattern& pattern) {
    return std::string(pattern.perm.begin(), pattern.perm.end()) +
           static_cast<char>(pattern.position);
}

std::vector<Pattern> unpacked_proofs(std::string_view bytes, int order) {
    Permutation identity(order);
    std::iota(identity.begin(), identity.end(), 0);
    std::vector<Pattern> patterns;
    for (; !bytes.empty(); bytes.remove_prefix(order + 1)) {
        const int position = bytes.at(order);
        const Permutation perm(bytes.begin(), bytes.begin() + order);
        if (!std::is_permutation(perm.begin(), perm.end(), identity.begin()) || position < 0 ||
            position >= edge_count(order))
            throw std::invalid_argument("these bytes are no proof");
        patterns.push_back(derive(perm, position).value());
    }
    return patterns;
}

}  // namespace isobreak
