// The graph that a trail has set so far, of any kind and any number of colors. The tests for a
// witness and the rules both read it.
#pragma once

#include "../sat/trail.hpp"
#include "ordering.hpp"

namespace isobreak::structure {

class Partial {
public:
    // The pairs known to be absent, and those known to be edges.
    using Layer = std::array<Adjacency, 2>;

    Partial(const Ordering& ordering, const sat::Trail& trail)
        : ordering(ordering), trail(trail), layers_(ordering.layers) {}

    // It lags behind the trail until it is needed, since much is undone before that.
    void catch_up() {
        while (drawn_ < trail.size()) toggle(trail[drawn_++]);
    }
    // Before the trail is cut to this size.
    void undo(unsigned size) {
        while (drawn_ > size) toggle(trail[--drawn_]);
    }
    bool matches_trail() const {
        Partial fresh(ordering, trail);
        fresh.catch_up();
        return fresh.layers_ == layers_;
    }

    const Layer& layer(int at) const { return layers_[at]; }
    const Adjacency& zeros(int at) const { return layers_[at][ordering.complement]; }
    const Adjacency& ones(int at) const { return layers_[at][!ordering.complement]; }

    const Ordering& ordering;
    const sat::Trail& trail;

private:
    void toggle(Literal literal) {
        if (!ordering.is_entry(literal)) return;
        const auto [i, j, color, mirror] = ordering.entries[literal / 2];
        const bool present = literal % 2 == 0;
        layers_[color][present][i] ^= bit(j);
        layers_[mirror][present][j] ^= bit(i);
    }

    std::vector<Layer> layers_;
    unsigned drawn_ = 0;  // so much of the trail is in the layers
};

}  // namespace isobreak::structure
