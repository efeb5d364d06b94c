// The tree that assigns a formula's edges in the order of the edge list, 0
// before 1, with unit propagation. It pauses after each whole column.
#pragma once

#include "../witness.hpp"
#include "propagator.hpp"

namespace isobreak::legacy {

struct Problem {
    Propagator formula;
    int order;
    PartMasks parts;
    bool complement;  // for the leader max: a 0 in the tree is an edge in the formula
    bool leaders_only;
};

class Tree {
public:
    explicit Tree(const Problem& problem) : problem_(problem), root_(problem_.formula.mark()) {}

    // Makes the tree that below a prefix which it has given. It starts below one vertex.
    void start_below(const Adjacency& prefix, int order, Effort& effort);

    // Moves to the next prefix, below the current one if `descend`. Returns its
    // order, or 0 at the end.
    int next(bool descend, Effort& effort);

    bool accepts_prefix(Effort& effort) const {
        Images images;
        return !problem_.leaders_only ||
               !find_column_witness(graph_, column_, parts(), images, effort);
    }
    Propagator::Answer can_finish(Effort& effort) { return problem_.formula.can_finish(effort); }
    const Adjacency& graph() const { return graph_; }
    const PartMasks& parts() const { return problem_.parts; }

private:
    struct Decision {
        int row, column;
        std::size_t mark;
    };

    bool choose(bool present, Effort& effort);
    bool backtrack(Effort& effort);
    bool zero_would_unsort() const;
    Propagator::Literal edge_literal(bool present) const {
        return 2 * position(row_, column_) + (present == problem_.complement);
    }

    Problem problem_;
    const std::size_t root_;
    Adjacency graph_ = {};
    int row_ = 0, column_ = 1;  // of the next edge
    std::vector<Decision> decisions_;
};

}  // namespace isobreak::legacy
