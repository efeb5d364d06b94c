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
    ProofSearch(const Cells& cells, const Parts& parts, bool any)
        : cells_(cells),
          parts_(parts),
          any_(any),
          order_(static_cast<int>(parts.size())),
          images_(order_),
          used_(order_) {}

    std::optional<Pattern> run() {
        for (const Layer layer :
             {Layer::ct, Layer::t, Layer::ci, Layer::di, Layer::i, Layer::all}) {
            steps_left_ = kStepsPerLayer;
            if (place(layer, 0)) break;
        }
        return best_;
    }

private:
    // Returns true once the search may end.
    bool place(Layer layer, int column) {
        if (column == order_) return false;
        const ImageRange range = allowed_images(layer, images_.data(), column, order_);
        for (int image = range.first; image <= range.last && --steps_left_ > 0; ++image) {
            if (used_[image] || parts_[image] != parts_[column]) continue;
            images_[column] = image;
            int row = 0;
            while (row < column && own(row, column) == permuted(row, column)) ++row;
            if (row == column) {
                used_[image] = true;
                if (place(layer, column + 1)) return true;
                used_[image] = false;
            } else if (own(row, column) == kOne && permuted(row, column) == kZero) {
                steps_left_ -= kStepsPerDerivation;
                auto derived =
                    derive(completed(images_.data(), column + 1, order_), position(row, column));
                const bool enough = any_ || derived->cells == cells_;
                if (enough || !best_) best_ = std::move(derived);
                if (enough) return true;
            }
        }
        return false;
    }

    int own(int row, int column) const { return cells_[position(row, column)]; }
    int permuted(int row, int column) const { return cells_[source(images_, row, column)]; }

    const Cells& cells_;
    const Parts& parts_;
    const bool any_;
    const int order_;
    Permutation images_;
    std::vector<bool> used_;
    long steps_left_ = 0;
    std::optional<Pattern> best_;
};

}  // namespace

std::optional<Pattern> find_proof(const Cells& cells, const Parts& parts, bool any) {
    return ProofSearch(cells, parts, any).run();
}

}  // namespace isobreak
