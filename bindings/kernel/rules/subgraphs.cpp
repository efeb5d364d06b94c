#include "subgraphs.hpp"

namespace isobreak {

NoSubgraph::NoSubgraph(const std::vector<Vertex>& shape,
                       const std::vector<std::pair<int, int>>& starts) {
    const int size = static_cast<int>(shape.size());
    Adjacency wanted[2][2] = {}, linked = {};  // the first: as a step's `earlier`
    for (int v = 0; v < size; ++v)
        std::tie(wanted[0][0].at(v), wanted[0][1][v], std::ignore) = shape[v];
    for (const bool present : {false, true})
        wanted[1][present] = transposed(wanted[0][present], size);
    for (int v = 0; v < size; ++v) linked[v] = wanted[0][1][v] | wanted[1][1][v];
    for (const auto& [first, second] : starts) {
        std::vector<int> order = {first, second};
        for (Word placed = bit(first) | bit(second); placed != first_vertices(size);) {
            const auto ties = [&](int v) {
                return std::pair(count_bits(linked[v] & placed), count_bits(linked[v]));
            };
            int best = lowest_bit(~placed);
            for_each_bit(first_vertices(size) & ~placed,
                         [&](int v) { best = ties(v) > ties(best) ? v : best; });
            order.push_back(best), placed |= bit(best);
        }
        Steps steps;
        for (const int v : order) {
            Step step = {{}, std::get<2>(shape[v]), -1};
            for (int before = 0; before < int(steps.size()); ++before) {
                const int u = order[before];
                bool twins = before > 1 && steps[before].among == step.among;
                for (const bool inward : {false, true})
                    for (const bool present : {false, true}) {
                        step.earlier[inward][present] |= (wanted[inward][present][u] >> v & 1)
                                                         << before;
                        twins &= are_twins(wanted[inward][present], u, v, size);
                    }
                if (twins) step.twin = before;
            }
            steps.push_back(step);
        }
        plans_[wanted[0][1][first] >> second & 1].push_back(std::move(steps));
    }
}

// With the image of each earlier step that matters to this one.
template <class Visit>
void NoSubgraph::for_each_demand(const Step& step, Visit visit) const {
    for (int inward = 0; inward <= known_->directed; ++inward)
        for (const bool present : {false, true})
            for_each_bit(step.earlier[inward][present],
                         [&](int before) { visit(images_[before], inward, present); });
}

bool NoSubgraph::follow(Known& known, int i, int j, bool present, Effort& effort) {
    known_ = &known, effort_ = &effort, images_[0] = i, images_[1] = j;
    // In a digraph, the arc back from j may matter too.
    for (const Steps& steps : plans_[present])
        if (!place(steps, known.directed ? 1 : 2, known.all & ~bit(i) & ~bit(j), nullptr))
            return false;
    return true;
}

bool NoSubgraph::place(const Steps& steps, std::size_t at, Word free, const Gap* gap) {
    const Known& known = *known_;
    if (at == steps.size())
        return exclude(steps,
                       gap ? *gap : Gap{images_[0], images_[1], steps[1].earlier[0][1] != 0});
    const Step& step = steps[at];
    Word fitting = at == 1 ? bit(images_[1]) : free & step.among, near = 0;
    if (step.twin >= 0) fitting &= ~first_vertices(images_[step.twin]);
    for_each_demand(step, [&](int other, bool inward, bool present) {
        const Word sure = known.seen(inward, present)[other];
        if (!gap) near = (near & sure) | (fitting & known.open(other, inward));
        fitting &= sure;
    });
    effort_->spend(4);
    for (Word left = fitting | near; left; left &= left - 1) {
        const int v = images_[at] = lowest_bit(left);
        Gap own = {v, -1, false};
        if (near >> v & 1)
            for_each_demand(step, [&](int other, bool inward, bool present) {
                if (!(known.seen(inward, present)[other] >> v & 1))
                    own = inward ? Gap{v, other, present} : Gap{other, v, present};
            });
        if (!place(steps, at + 1, free & ~bit(v), own.j < 0 ? gap : &own)) return false;
        if (gap && known.sure[!gap->present][gap->i] >> gap->j & 1) break;  // one copy is enough
    }
    return true;
}

bool NoSubgraph::exclude(const Steps& steps, const Gap& gap) {
    return known_->force(gap.i, gap.j, !gap.present, [&](Clause& reason) {
        for (std::size_t at = 1; at < steps.size(); ++at)
            for_each_demand(steps[at], [&](int other, bool inward, bool present) {
                known_->blame(reason, other, bit(images_[at]), present, inward);
            });
    });
}

}  // namespace isobreak
