// A solution as its line of output.
#pragma once

#include "leader.hpp"
#include "tree.hpp"

namespace isobreak {

// With `none`, solutions are only counted. A coloring is always written as it was found.
enum class Form { none, found, min, max };

// `is_true` tells the value of each variable from 0.
template <class IsTrue>
void write_line(const Plan& plan, Form form, IsTrue is_true, std::string& text, Effort& effort) {
    const Layout& layout = plan.layout;
    const bool complement = form == Form::max;
    if (form == Form::none) return;
    effort.spend(20 + layout.size());
    if (layout.layers > 1) {
        text += std::to_string(layout.order) + ':';
        for (int first = 0; first < layout.size(); first += layout.layers) {
            int color = layout.layers;
            while (color && !is_true(first + color - 1)) --color;
            text += ' ' + std::to_string(color);
        }
    } else if (form == Form::found ||
               (plan.leaders_only && !layout.by_rows && complement == layout.complement)) {
        append_graph6(text, layout.order, [&](int, int, int at) { return is_true(at); });
    } else {
        Adjacency graph = {};
        for (int j = 1, at = 0; j < layout.order; ++j)
            for (int i = 0; i < j; ++i, ++at) {
                const Word value = is_true(at) != complement;
                graph[i] |= value << j, graph[j] |= value << i;
            }
        const Permutation images = leader_permutation(graph, layout.order, plan.parts, effort);
        append_graph6(text, layout.order, [&](int i, int j, int) {
            return (graph[images[i]] >> images[j] & 1) != complement;
        });
    }
    text += '\n';
}

}  // namespace isobreak
