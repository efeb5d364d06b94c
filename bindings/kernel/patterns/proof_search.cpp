// The search of prolog/isobreak/witnesses.pl. Two cells tie only if they are
// the same constant or variable, which leaves little to try.
#include "proof_search.hpp"

namespace isobreak {
namespace {

// A pattern of mostly constants can tie under almost every permutation.
constexpr long kStepsPerLayer = 2'000'000;
constexpr long kStepsPerDerivation = 200;

class ProofSearch {
public:
    ProofSearch(const Shape& shape, const Cells& cells, const Parts& parts, bool any)
        : shape_(shape), cells_(cells), parts_(parts), any_(any), images_(order_), used_(order_) {}

    std::optional<Pattern> run() {
        for (const Layer layer :
             {Layer::ct, Layer::t, Layer::ci, Layer::di, Layer::i, Layer::all}) {
            steps_left_ = kStepsPerLayer;
            if (place(layer, 0, 0, shape_.first())) break;
        }
        return best_;
    }

private:
    // The cells before `start` tie. Returns true once the search may end.
    bool place(Layer layer, int vertex, int start, Shape::Cell first) {
        if (vertex == order_) return false;
        const ImageRange range = allowed_images(layer, images_.data(), vertex, order_);
        for (int image = range.first; image <= range.last && --steps_left_ > 0; ++image) {
            if (used_[image] || parts_[image] != parts_[vertex]) continue;
            images_[vertex] = image;
            int at = start;
            Shape::Cell cell = first;
            const auto is_placed = [&] {
                return at < shape_.size() && std::max(cell.first, cell.second) <= vertex;
            };
            while (is_placed() && cells_[at] == permuted(cell)) ++at, cell = shape_.after(cell);
            if (!is_placed()) {
                used_[image] = true;
                if (place(layer, vertex + 1, at, cell)) return true;
                used_[image] = false;
            } else if (cells_[at] == kOne && permuted(cell) == kZero) {
                steps_left_ -= kStepsPerDerivation;
                auto derived = derive(shape_, completed(images_.data(), vertex + 1, order_), at);
                const bool enough = any_ || derived->cells == cells_;
                if (enough || !best_) best_ = std::move(derived);
                if (enough) return true;
            }
        }
        return false;
    }

    int permuted(Shape::Cell cell) const {
        const int i = images_[cell.first], j = images_[cell.second];
        return negated_if(shape_.negates(i, j), cells_[shape_.position(i, j)]);
    }

    const Shape shape_;
    const Cells& cells_;
    const Parts& parts_;
    const bool any_;
    const int order_ = shape_.order;
    Permutation images_;
    std::vector<bool> used_;
    long steps_left_ = 0;
    std::optional<Pattern> best_;
};

}  // namespace

std::optional<Pattern> find_proof(const Shape& shape, const Cells& cells, const Parts& parts,
                                  bool any) {
    return ProofSearch(shape, cells, parts, any).run();
}

}  // namespace isobreak
