// Permutations of a layer, chosen one image at a time (see prolog/isobreak/layers.pl).
#pragma once

#include "../common/graph.hpp"

namespace isobreak::patterns {

enum class Layer { ct, t, ci, di, i, all };

// For each vertex, the number of its part. A graph of a lower order uses the first of them.
using Parts = std::vector<int>;

// The permutations of a layer that keep every part.
struct Symmetries {
    Symmetries(Layer layer, const Parts& parts) : layer(layer) {
        const int order = std::min(static_cast<int>(parts.size()), kMaxChildOrder);
        for (int i = 0; i < order; ++i)
            for (int j = 0; j < order; ++j) part_of[i] |= Vertices{parts[i] == parts[j]} << j;
    }

    Layer layer;
    Vertices part_of[kMaxChildOrder] = {};
};

// The images that `vertex` may take, given those of the vertices before it: the
// unused ones from `first` to `last`. Whichever is chosen, the permutation can be
// completed within the layer.
struct ImageRange {
    int first, last;
};

inline ImageRange allowed_images(Layer layer, const int* images, int vertex, int order) {
    if (layer == Layer::all) return {0, order - 1};
    bool swapped = false, swapped_far = false, inside_swap = false;
    for (int v = 0; v < vertex; ++v) {
        if (images[v] == vertex) return {v, v};
        swapped |= images[v] > v;
        swapped_far |= images[v] > v + 1;
        inside_swap |= images[v] > vertex;
    }
    int reach = order;
    if (layer == Layer::ct) reach = swapped ? 0 : 1;
    if (layer == Layer::t && swapped) reach = 0;
    if (layer == Layer::ci && swapped) reach = swapped_far ? 0 : 1;
    if (layer == Layer::di && inside_swap) reach = 0;
    return {vertex, std::min(vertex + reach, order - 1)};
}

// Extends `known` images to a permutation by closing each open chain into a
// cycle. That gives an involution, of the smallest layer, whenever there is one.
// A chain stays within a part, so the parts are kept too.
inline Permutation completed(const int* images, int known, int order) {
    Permutation perm(images, images + known);
    for (int vertex = known; vertex < order; ++vertex) {
        int start = vertex;
        for (const int* from; (from = std::find(images, images + known, start)) != images + known;)
            start = static_cast<int>(from - images);
        perm.push_back(start);
    }
    return perm;
}

}  // namespace isobreak::patterns
