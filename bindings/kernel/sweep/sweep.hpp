// The steps of the sweep, which greedy/sweep.py explains and drives.
#pragma once

#include <optional>

#include "cover.hpp"
#include "scan.hpp"

namespace isobreak::sweep {

class Sweep {
public:
    struct Entry {
        Pattern pattern;                     // of the order at which it was found
        std::optional<Graph> private_graph;  // of the current order: no other pattern covers it
    };

    // `parts` has an entry for each vertex of the final order.
    Sweep(Layer layer, const Parts& parts)
        : symmetries(layer, parts), final_order_(static_cast<int>(parts.size())) {}

    // Moves to the next order: finds the children that the layer excludes and `seeds` miss.
    void grow(std::vector<Pattern> seeds, const Scanner& scanner);
    // Finds patterns for those.
    void cover(const Journal& journal, Workers& workers);
    // Drops the redundant patterns of this order.
    void reduce(const Scanner& scanner);
    // Ends the order.
    void settle();

    // Sound at every moment, also after a step has thrown.
    std::vector<Entry> entries() const;

    int order() const { return order_; }

    const Symmetries symmetries;

private:
    const int final_order_;
    int order_ = 1;
    std::vector<Graph> parents_, survivors_ = {0};
    std::vector<Block> uncovered_;
    std::vector<Entry> settled_;
    std::vector<Pattern> fresh_;         // of this order
    std::vector<Graph> private_graphs_;  // of `fresh_`, once it is reduced
};

}  // namespace isobreak::sweep
