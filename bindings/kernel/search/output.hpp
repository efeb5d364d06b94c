// A solution as its line of output.
#pragma once

#include "leader.hpp"
#include "lines.hpp"
#include "tree.hpp"

namespace isobreak {

// With `none`, solutions are only counted. A coloring is always written as it was found.
enum class Form { none, found, min, max };

// `is_true` tells the value of each variable from 0.
template <class IsTrue>
void write_line(const Plan& plan, Form form, IsTrue is_true, std::string& text, Effort& effort) {
    const Layout& layout = plan.layout;
    const Shape& shape = layout.shape;
    const bool complement = form == Form::max;
    if (form == Form::none) return;
    effort.spend(20 + layout.size());
    if (layout.colors > 1) {
        text += std::to_string(layout.order) + ':';
        for (int first = 0; first < layout.size(); first += layout.layers) {
            int color = layout.layers;
            while (color && !is_true(first + color - 1)) --color;
            text += ' ' + std::to_string(color);
        }
    } else if (form == Form::found ||
               (plan.leaders_only && layout.follows_cells && complement == layout.complement)) {
        append_line(text, shape, [&](int i, int j) { return is_true(shape.position(i, j)); });
    } else {
        const Adjacency graph =
            adjacency_of(shape, [&](int, int, int at) { return is_true(at) != complement; });
        const Permutation images = leader_permutation(graph, shape, plan.parts, effort);
        append_renamed(text, shape, graph, images, complement);
    }
    text += '\n';
}

}  // namespace isobreak
