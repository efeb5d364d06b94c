#include "coloring.hpp"

namespace isobreak {

constexpr std::uint64_t kChoicesIfPartial = 1000;

bool Colorable::objects(const Known& known, bool whole, Clause* reason, Effort& effort) {
    for (int v = 0; v < known.order; ++v)
        graph_[v] = wanted_ ? known.sure[1][v] : known.may_be(true, v);
    // A vertex with fewer neighbours than colors can be colored last.
    int last[kMaxSearchOrder], count = 0;
    Word core = known.all;
    for (Word before = 0; before != core;) {
        for_each_bit(before = core, [&](int v) {
            Word others = graph_[v] & core;
            for (int k = 1; k < colors_ && others; ++k) others &= others - 1;
            if (!others) core ^= bit(v), last[count++] = v;
        });
        effort.spend(2 * known.order);
    }
    std::fill_n(classes_, colors_, 0), std::fill_n(blocked_, colors_, 0);
    effort_ = &effort, tried_ = 0, allowance_ = whole ? Effort::kUnlimited : kChoicesIfPartial;
    const bool colored = color(core, 0);
    if (colored == wanted_ || !allowance_) return false;
    if (reason && wanted_)
        for_each_bit(tried_, [&](int v) { known.blame(*reason, v, graph_[v] & tried_, true); });
    if (reason && !wanted_) {
        while (count) give_color(last[--count]);
        for (int k = 0; k < colors_; ++k) known.blame_within(*reason, classes_[k], false);
    }
    return true;
}

bool Colorable::color(Word left, int used) {
    if (!left) return true;
    if (!allowance_ || !--allowance_) return false;
    effort_->spend(6 + 2 * colors_);
    Word one = 0, two = 0, three = 0, touched = 0;  // those with at least so many choices
    for (int k = 0; k < colors_; ++k) {
        const Word free = ~blocked_[k];
        three |= two & free, two |= one & free, one |= free, touched |= blocked_[k];
    }
    Word best = 0;
    for (const Word each : {~one, ~two, ~three & touched, touched, left})
        if (!best) best = each & left;
    const int v = lowest_bit(best);
    tried_ |= bit(v);
    for (int k = 0; k < std::min(used + 1, colors_); ++k) {
        const Word before = blocked_[k];
        if (before >> v & 1) continue;
        blocked_[k] |= graph_[v], classes_[k] |= bit(v);
        if (color(left ^ bit(v), std::max(used, k + 1))) return true;
        blocked_[k] = before, classes_[k] ^= bit(v);
    }
    return false;
}

void Colorable::give_color(int vertex) {
    int k = 0;
    while (classes_[k] & graph_[vertex]) ++k;
    classes_[k] |= bit(vertex);
}

}  // namespace isobreak
