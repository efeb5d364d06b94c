#include "pattern.hpp"

#include <numeric>
#include <stdexcept>

namespace isobreak::patterns {

std::optional<Pattern> derive(const Shape& shape, const Permutation& perm, int position) {
    Cells cells(shape.size());
    std::iota(cells.begin(), cells.end(), 0);
    const auto place_of = [](int cell) { return cell & ~kNegated; };
    const auto linked = [&](int cell) {
        return negated_if(cell & kNegated, cells[place_of(cell)]);
    };
    const auto first = [&](int cell) {
        while (linked(cell) != cell) cell = linked(cell);
        return cell;
    };
    const auto image = [&](Shape::Cell cell) {
        const int i = perm[cell.first], j = perm[cell.second];
        return negated_if(shape.negates(i, j), shape.position(i, j));
    };

    Shape::Cell cell = shape.first();
    for (int here = 0; here < position; ++here, cell = shape.after(cell)) {
        int a = first(here), b = first(image(cell));
        if (a == negated_if(true, b)) return std::nullopt;
        if (place_of(a) > place_of(b)) std::swap(a, b);
        cells[place_of(b)] = negated_if(b & kNegated, a);
    }
    const int one = first(position), zero = first(image(cell));
    if (one == zero) return std::nullopt;

    // Links point backwards, so one pass from the front resolves them all.
    for (int here = 0; here < static_cast<int>(cells.size()); ++here)
        cells[here] = here == place_of(one)    ? negated_if(one & kNegated, kOne)
                      : here == place_of(zero) ? negated_if(zero & kNegated, kZero)
                                               : linked(cells[here]);
    return Pattern{perm, position, std::move(cells)};
}

int count_variables(const Cells& cells) {
    int count = 0;
    for (int here = 0; here < static_cast<int>(cells.size()); ++here) count += cells[here] == here;
    return count;
}

bool dominates(const Cells& general, const Cells& specific) {
    for (std::size_t here = 0; here < general.size(); ++here) {
        const int cell = general[here];
        if (specific[here] !=
            (cell < 0 ? cell : negated_if(cell & kNegated, specific[cell & ~kNegated])))
            return false;
    }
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

}  // namespace isobreak::patterns
