// Searches for permutations that make a graph smaller, for many children of
// one parent at once.
//
// Column k of a permuted graph depends on the first k + 1 images alone, so the
// search picks images in order and goes on only while the columns tie.
// Siblings differ only in the edges of the last vertex. Each node therefore
// carries the set of siblings that still tie, and the work on the parent's
// edges is shared among them.
#pragma once

#include "../patterns/layer.hpp"

namespace isobreak::sweep {

using namespace patterns;

// A subset of the siblings in one search.
struct Siblings {
    static constexpr int kWords = 4, kCapacity = 64 * kWords;
    Word words[kWords] = {};

    void add(std::size_t member) { words[member / 64] |= Word{1} << member % 64; }
    bool has(std::size_t member) const { return words[member / 64] >> member % 64 & 1; }
    bool any() const {
        Word all = 0;
        for (const Word word : words) all |= word;
        return all != 0;
    }
    template <class Op>
    Siblings combine(const Siblings& other, Op op) const {
        Siblings result;
        for (int w = 0; w < kWords; ++w) result.words[w] = op(words[w], other.words[w]);
        return result;
    }
    Siblings operator&(const Siblings& other) const {
        return combine(other, [](Word a, Word b) { return a & b; });
    }
    Siblings operator^(const Siblings& other) const {
        return combine(other, [](Word a, Word b) { return a ^ b; });
    }
    Siblings operator-(const Siblings& other) const {
        return combine(other, [](Word a, Word b) { return a & ~b; });
    }
};

// `found(siblings, images, count)` hears that the first `count` images make
// those siblings smaller. It returns true if they need no further witness.
template <class Found>
class WitnessSearch {
public:
    WitnessSearch(const Symmetries& symmetries, int order, Graph parent, const unsigned* columns,
                  std::size_t count, Found found)
        : symmetries_(symmetries), last_(order - 1), found_(found) {
        for (std::size_t member = 0; member < count; ++member) {
            everyone_.add(member);
            for_each_bit(columns[member], [&](int row) { joined_[row].add(member); });
        }
        for (int j = 0; j < last_; ++j)
            for (int i = 0; i < j; ++i)
                if (has_edge(parent, i, j)) neighbours_[i] |= 1u << j, neighbours_[j] |= 1u << i;
    }

    // Tries only one of two twin vertices. That finds a witness if there is one,
    // but not always the most general.
    void skip_twins() {
        // Exchanging two twins could lead out of a smaller layer.
        if (symmetries_.layer != Layer::all) return;
        for (int j = 0; j < last_; ++j)
            for (int i = 0; i < j; ++i)
                if (((neighbours_[i] ^ neighbours_[j]) & ~(1u << i | 1u << j)) == 0)
                    earlier_twins_[j] |= 1u << i & symmetries_.part_of[j];
    }

    // Returns the siblings that still want a witness.
    Siblings run() {
        open_ = everyone_;
        place(0, (2u << last_) - 1, kNowhere, everyone_);
        return open_;
    }

private:
    static constexpr int kNowhere = kMaxChildOrder;

    // Chooses the image of `column`. `last_row` is the vertex whose image is the last vertex.
    void place(int column, Vertices unused, int last_row, const Siblings& tied) {
        const ImageRange range = allowed_images(symmetries_.layer, images_, column, last_ + 1);
        Vertices images =
            unused & symmetries_.part_of[column] & ((2u << range.last) - (1u << range.first));
        if (column == last_) {
            compare(column, lowest_bit(images), tied);
            return;
        }
        if (images >> last_ & 1) {
            images ^= 1u << last_;
            const Siblings still = compare(column, last_, tied) & open_;
            if (still.any()) place(column + 1, unused ^ 1u << last_, column, still);
        }

        // The other images are the parent's vertices. All are compared at once,
        // and the siblings differ only in `last_row`.
        const Vertices smaller_before = compare_rows(column, 0, std::min(last_row, column), images);
        for_each_bit(smaller_before, [&](int image) { report(column, image, tied); });
        if (last_row == kNowhere) {
            for_each_bit(images,
                         [&](int image) { descend(column, image, unused, last_row, tied); });
            return;
        }
        const bool edge = neighbours_[column] >> last_row & 1;
        const auto same_in_last_row = [&](int image) {
            return edge ? tied & joined_[image] : tied - joined_[image];
        };
        if (edge)
            for_each_bit(images, [&](int image) { report(column, image, tied - joined_[image]); });
        const Vertices smaller_after = compare_rows(column, last_row + 1, column, images);
        for_each_bit(smaller_after,
                     [&](int image) { report(column, image, same_in_last_row(image)); });
        for_each_bit(images, [&](int image) {
            descend(column, image, unused, last_row, same_in_last_row(image));
        });
    }

    void descend(int column, int image, Vertices unused, int last_row, Siblings tied) {
        // Where an unused twin could stand in for `image`, that branch has been searched.
        for_each_bit(earlier_twins_[image] & unused,
                     [&](int twin) { tied = tied & (joined_[twin] ^ joined_[image]); });
        tied = tied & open_;
        if (!tied.any()) return;
        images_[column] = image;
        place(column + 1, unused ^ 1u << image, last_row, tied);
    }

    // Keeps in `images` those that tie on the rows, and returns those that are smaller.
    Vertices compare_rows(int column, int begin, int end, Vertices& images) const {
        Vertices smaller = 0;
        for (int row = begin; row < end; ++row) {
            const Vertices wanted = 0u - (neighbours_[column] >> row & 1);
            const Vertices differing = images & (neighbours_[images_[row]] ^ wanted);
            smaller |= differing & wanted;
            images ^= differing;
        }
        return smaller;
    }

    // Compares one column cell by cell, and returns the siblings that tie.
    Siblings compare(int column, int image, Siblings tied) {
        images_[column] = image;
        Siblings smaller;
        for (int row = 0; row < column; ++row) {
            const Siblings own = with_edge(row, column);
            const Siblings differing = tied & (own ^ with_edge(images_[row], image));
            smaller = smaller ^ (differing & own);
            tied = tied ^ differing;
        }
        report(column, image, smaller);
        return tied;
    }

    Siblings with_edge(int i, int j) const {
        if (std::max(i, j) == last_) return joined_[std::min(i, j)];
        return neighbours_[i] >> j & 1 ? everyone_ : Siblings{};
    }

    void report(int column, int image, Siblings smaller) {
        smaller = smaller & open_;
        images_[column] = image;
        if (smaller.any() && found_(images_, column + 1)) open_ = open_ - smaller;
    }

    const Symmetries symmetries_;
    const int last_;
    Found found_;
    Vertices neighbours_[kMaxChildOrder] = {};  // in the parent
    Vertices earlier_twins_[kMaxChildOrder] = {};
    Siblings joined_[kMaxChildOrder];  // the siblings whose last vertex is joined to this one
    Siblings everyone_, open_;
    int images_[kMaxChildOrder] = {};
};

}  // namespace isobreak::sweep
