#include "subgraphs.hpp"

namespace isobreak {

NoSubgraph::NoSubgraph(const std::vector<Word>& shape, bool induced,
                       const std::vector<std::pair<int, int>>& starts) {
    const int size = static_cast<int>(shape.size());
    for (const auto& [first, second] : starts) {
        std::vector<int> order = {first, second};
        for (Word placed = bit(first) | bit(second); placed != first_vertices(size);) {
            const auto ties = [&](int v) {
                return std::pair(count_bits(shape[v] & placed), count_bits(shape[v]));
            };
            int best = lowest_bit(~placed);
            for_each_bit(first_vertices(size) & ~placed,
                         [&](int v) { best = ties(v) > ties(best) ? v : best; });
            order.push_back(best), placed |= bit(best);
        }
        Steps steps(size, {{0, 0}, -1});
        for (int at = 0; at < size; ++at)
            for (int before = 0; before < at; ++before) {
                const int u = order[before], v = order[at];
                const bool edge = shape[u] >> v & 1;
                if (edge || induced) steps[at].earlier[edge] |= bit(before);
                if (before > 1 && !((shape[u] ^ shape[v]) & ~bit(u) & ~bit(v)))
                    steps[at].twin = before;
            }
        plans_[shape[first] >> second & 1].push_back(std::move(steps));
    }
}

bool NoSubgraph::follow(Known& known, int i, int j, bool present, Effort& effort) {
    known_ = &known, effort_ = &effort, images_[0] = i, images_[1] = j;
    for (const Steps& steps : plans_[present])
        if (!place(steps, 2, known.all & ~bit(i) & ~bit(j), nullptr)) return false;
    return true;
}

bool NoSubgraph::place(const Steps& steps, std::size_t at, Word free, const Gap* gap) {
    const Known& known = *known_;
    if (at == steps.size())
        return exclude(steps, gap ? *gap : Gap{images_[0], images_[1], steps[1].earlier[1] != 0});
    const Step& step = steps[at];
    Word fitting = step.twin < 0 ? free : free & ~first_vertices(images_[step.twin]), near = 0;
    for (const bool present : {false, true})
        for_each_bit(step.earlier[present], [&](int before) {
            const Word sure = known.sure[present][images_[before]];
            if (!gap) near = (near & sure) | (fitting & known.open(images_[before]));
            fitting &= sure;
        });
    effort_->spend(4);
    for (Word left = fitting | near; left; left &= left - 1) {
        const int v = images_[at] = lowest_bit(left);
        Gap own = {v, -1, false};
        if (near >> v & 1)
            for (const bool present : {false, true})
                for_each_bit(step.earlier[present], [&](int before) {
                    if (!(known.sure[present][v] >> images_[before] & 1))
                        own = {v, images_[before], present};
                });
        if (!place(steps, at + 1, free ^ bit(v), own.j < 0 ? gap : &own)) return false;
        if (gap && known.sure[!gap->present][gap->i] >> gap->j & 1) break;  // one copy is enough
    }
    return true;
}

bool NoSubgraph::exclude(const Steps& steps, const Gap& gap) {
    return known_->force(gap.i, gap.j, !gap.present, [&](Clause& reason) {
        for (std::size_t at = 1; at < steps.size(); ++at)
            for (const bool present : {false, true})
                for_each_bit(steps[at].earlier[present], [&](int before) {
                    blame(reason, images_[at], bit(images_[before]), present);
                });
    });
}

}  // namespace isobreak
