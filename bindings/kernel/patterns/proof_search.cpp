// The search of prolog/isobreak/witnesses.pl. Two cells tie only if they are
// the same constant or variable, which leaves little to try.
#include "proof_search.hpp"

namespace isobreak::patterns {
namespace {

// A pattern of mostly constants can tie under almost every permutation.
constexpr long kStepsPerLayer = 2'000'000;
constexpr long kStepsPerDerivation = 200;

// `goes_on` is asked at each step. `found` gets the pattern of each witness, and may end the
// search.
template <class GoesOn, class Found>
class ProofSearch {
public:
    ProofSearch(const Shape& shape, const Cells& cells, const Parts& parts, Layer layer,
                GoesOn goes_on, Found found)
        : shape_(shape),
          cells_(cells),
          parts_(parts),
          layer_(layer),
          goes_on_(goes_on),
          found_(found),
          images_(order_),
          used_(order_) {
        if (!shape.by_rows || shape.kind == Kind::matrix) return;
        first_open_one_.assign(order_, shape.size());
        Shape::Cell cell = shape.first();
        for (int at = 0; at < shape.size(); ++at, cell = shape.after(cell))
            for (int v = std::max(cell.first, cell.second); cells[at] == kOne && v--;)
                first_open_one_[v] = std::min(first_open_one_[v], at);
    }

    bool run() { return place(0, 0, shape_.first(), {shape_.size(), false}); }

private:
    struct Difference {
        int position;
        bool is_smaller;
    };

    // The cells before `start` tie. Returns true once the search may end.
    bool place(int vertex, int start, Shape::Cell first, Difference known) {
        if (vertex == order_) return false;
        const ImageRange range = allowed_images(layer_, images_.data(), vertex, order_);
        for (int image = range.first; image <= range.last && goes_on_(); ++image) {
            if (used_[image] || parts_[image] != parts_[vertex]) continue;
            images_[vertex] = image;
            Difference earliest = known;
            if (!first_open_one_.empty() && !may_get_smaller(vertex, earliest)) continue;
            int at = start;
            Shape::Cell cell = first;
            const auto is_placed = [&] {
                return at < shape_.size() && std::max(cell.first, cell.second) <= vertex;
            };
            while (is_placed() && cells_[at] == permuted(cell)) ++at, cell = shape_.after(cell);
            if (!is_placed()) {
                used_[image] = true;
                if (place(vertex + 1, at, cell, earliest)) return true;
                used_[image] = false;
            } else if (cells_[at] == kOne && permuted(cell) == kZero &&
                       found_(*derive(shape_, completed(images_.data(), vertex + 1, order_), at))) {
                return true;
            }
        }
        return false;
    }

    // By rows, the first row alone would let nearly any images pass. So this looks ahead, for the
    // earliest difference among the placed vertices.
    bool may_get_smaller(int vertex, Difference& earliest) const {
        const auto compare = [&](int i, int j) {
            const int at = shape_.position(i, j), image = permuted({i, j});
            if (at < earliest.position && cells_[at] != image)
                earliest = {at, cells_[at] == kOne && image == kZero};
        };
        for (int other = 0; other < vertex; ++other) {
            compare(other, vertex);
            if (shape_.kind == Kind::digraph) compare(vertex, other);
        }
        return earliest.is_smaller || first_open_one_[vertex] < earliest.position;
    }

    int permuted(Shape::Cell cell) const {
        const int i = images_[cell.first], j = images_[cell.second];
        return negated_if(shape_.negates(i, j), cells_[shape_.position(i, j)]);
    }

    const Shape shape_;
    const Cells& cells_;
    const Parts& parts_;
    const Layer layer_;
    GoesOn goes_on_;
    Found found_;
    const int order_ = shape_.order;
    Permutation images_;
    std::vector<char> used_;
    std::vector<int> first_open_one_;  // by rows: the first 1 at a vertex after each
};

}  // namespace

std::optional<Pattern> find_proof(const Shape& shape, const Cells& cells, const Parts& parts,
                                  bool any) {
    std::optional<Pattern> best;
    for (const Layer layer : {Layer::ct, Layer::t, Layer::ci, Layer::di, Layer::i, Layer::all}) {
        long steps_left = kStepsPerLayer;
        const auto take = [&](Pattern derived) {
            steps_left -= kStepsPerDerivation;
            const bool enough = any || derived.cells == cells;
            if (enough || !best) best = std::move(derived);
            return enough;
        };
        if (ProofSearch(shape, cells, parts, layer, [&] { return --steps_left > 0; }, take).run())
            break;
    }
    return best;
}

std::vector<Pattern> best_covering(const Shape& shape, const Parts& parts, Layer layer, Word bits,
                                   Effort& effort) {
    Cells cells(shape.size());
    for (int at = 0; at < shape.size(); ++at) cells[at] = bits >> at & 1 ? kOne : kZero;
    std::vector<Pattern> kept;
    const auto take = [&](Pattern found) {
        effort.spend(100 + 4 * kept.size());
        const auto beats = [&](const Pattern& other) {
            return dominates(other.cells, found.cells);
        };
        const auto loses = [&](const Pattern& other) {
            return dominates(found.cells, other.cells);
        };
        if (std::any_of(kept.begin(), kept.end(), beats)) return false;
        kept.erase(std::remove_if(kept.begin(), kept.end(), loses), kept.end());
        kept.push_back(std::move(found));
        return false;
    };
    ProofSearch(shape, cells, parts, layer, [&] { return effort.spend(2), true; }, take).run();
    return kept;
}

}  // namespace isobreak::patterns
