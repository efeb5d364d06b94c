// The automorphisms that were met on the way to a lex-leader.
#pragma once

#include "../common/adjacency.hpp"
#include "../tuning.hpp"

namespace isobreak::canon {

class Automorphisms {
public:
    // The two renamings give the same graph.
    void add(const Permutation& one, const Permutation& other) {
        Effect found = {0, 0};
        for (std::size_t at = 0; at < one.size(); ++at)
            (one[at] == other[at] ? found.fixed : found.lowered) |=
                bit(std::max(one[at], other[at]));
        if (kept_.size() == tuning::kAutomorphismsKept) kept_.pop_back();
        if (found.lowered) kept_.push_back(found);
    }

    // Whether one of them, or its inverse, makes the vertex smaller and keeps those `fixed`.
    bool lower(int vertex, Word fixed) const {
        return std::any_of(kept_.begin(), kept_.end(), [&](const Effect& each) {
            return (each.lowered & bit(vertex)) && !(fixed & ~each.fixed);
        });
    }

private:
    struct Effect {
        Word fixed, lowered;
    };
    std::vector<Effect> kept_;
};

}  // namespace isobreak::canon
