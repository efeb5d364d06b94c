// What all engines need to know of one tree of a forest.
#pragma once

#include "../canon/leader.hpp"
#include "../structure/lines.hpp"
#include "forest.hpp"

namespace isobreak::search {

// The first bits of the ordering, as the digits 0 and 1.
using Node = std::string;

// With `none`, solutions are only counted. A coloring is always written as it was found.
enum class Form { none, found, min, max };

struct Setup {
    std::shared_ptr<const Forest> forest;
    structure::Ordering ordering;
    PartMasks parts;  // as the vertices are named in the formula
    bool leaders_only;
    bool learning;       // at first: at each stage, not only for helper variables that resist
    bool skips_repeats;  // the test takes equal rows of a matrix as one, in fewer steps

    Literal literal_at(int depth, char digit) const {
        return ordering.bits[depth].zero ^ (digit - '0');
    }

    // Appends a solution. `is_true` tells the value of each variable from 0.
    template <class IsTrue>
    void write_line(Form form, IsTrue is_true, std::string& text, Effort& effort) const {
        if (form == Form::none) return;
        const Shape& shape = ordering.shape;
        const bool complement = form == Form::max;
        const bool leads =
            leaders_only && ordering.follows_variables && complement == ordering.complement;
        effort.spend(cost::kWrite(ordering.size()));
        if (form == Form::found || ordering.colors > 1 || leads) {
            structure::append_solution(text, shape, ordering.colors, is_true);
        } else {
            const Adjacency graph = structure::adjacency_of(
                shape, [&](int, int, int at) { return is_true(at) != complement; });
            const Permutation images = canon::leader_permutation(graph, shape, parts, effort);
            structure::append_renamed(text, shape, graph, images, complement);
        }
        text += '\n';
    }
};

}  // namespace isobreak::search
