// The steps of the sweep, which greedy/sweep.py explains and drives.
#pragma once

#include <optional>

#include "graph_set.hpp"
#include "layer.hpp"

namespace isobreak {

class Sweep {
public:
    struct Entry {
        Pattern pattern;                     // of the order at which it was found
        std::optional<Graph> private_graph;  // of the current order: no other pattern covers it
    };

    // `parts` has an entry for each vertex of the final order.
    Sweep(Layer layer, const Parts& parts)
        : symmetries_(layer, parts), final_order_(static_cast<int>(parts.size())) {}

    // Moves to the next order: finds the children that the layer excludes and `seeds` miss.
    void grow(std::vector<Pattern> seeds, Workers& workers);
    // Finds patterns for those.
    void cover(Workers& workers);
    // Drops the redundant patterns of this order.
    void reduce(Workers& workers);

    // Sound at every moment, also after a step has thrown.
    std::vector<Entry> entries() const;

private:
    void extend_private_graphs(const std::vector<Matcher>& matchers);

    const Symmetries symmetries_;
    const int final_order_;
    int order_ = 1;
    std::vector<Graph> parents_, survivors_ = {0};
    std::vector<Block> uncovered_;
    std::vector<Entry> settled_;
    std::vector<Pattern> fresh_;  // of this order, not yet reduced
};

}  // namespace isobreak
