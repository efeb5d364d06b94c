// Permutations of a layer, chosen one image at a time (see prolog/isobreak/layers.pl).
#pragma once

#include "graph.hpp"

namespace isobreak {

enum class Layer { ct, t, ci, di, i, all };

// The images that `vertex` may take, given those of the vertices before it.
// Whichever is chosen, the permutation can be completed within the layer.
inline Vertices allowed_images(Layer layer, const int* images, int vertex, Vertices unused) {
    if (layer == Layer::all) return unused;
    bool swapped = false, swapped_far = false, inside_swap = false;
    for (int v = 0; v < vertex; ++v) {
        if (images[v] == vertex) return 1u << v;
        swapped |= images[v] > v;
        swapped_far |= images[v] > v + 1;
        inside_swap |= images[v] > vertex;
    }
    const Vertices itself = 1u << vertex, next = itself << 1, later = ~(next - 1);
    Vertices partners = later;
    if (layer == Layer::ct) partners = swapped ? 0 : next;
    if (layer == Layer::t && swapped) partners = 0;
    if (layer == Layer::ci && swapped) partners = swapped_far ? 0 : next;
    if (layer == Layer::di && inside_swap) partners = 0;
    return unused & (itself | partners);
}

// Extends `known` images to a permutation by closing each open chain into a
// cycle. That gives an involution, of the smallest layer, whenever there is one.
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

}  // namespace isobreak
