// With `wanted`, the vertices can be colored with so many colors, and the reason is a subgraph that
// cannot. Otherwise they cannot, and the reason is a coloring: two vertices of one color are
// adjacent.
#include "registration.hpp"

namespace isobreak::rules {
namespace {

class Colorable : public Rule {
public:
    Colorable(const View& graph, int colors, bool wanted)
        : Rule(graph, kObjects), colors_(colors), wanted_(wanted) {
        require(0 < colors && colors <= kMaxSearchOrder, "no such number of colors");
    }

    bool objects(bool whole, Clause* reason, Effort& effort) override {
        for (int v = 0; v < graph_.order; ++v)
            edges_[v] = wanted_ ? graph_.sure[1][v] : graph_.may_be(true, v);
        // A vertex with fewer neighbours than colors can be colored last.
        int last[kMaxSearchOrder], count = 0;
        Word core = graph_.all;
        for (Word before = 0; before != core; effort.spend(cost::kPeel(graph_.order)))
            for_each_bit(before = core, [&](int v) {
                Word others = edges_[v] & core;
                for (int k = 1; k < colors_ && others; ++k) others &= others - 1;
                if (others) return;
                core ^= bit(v);
                last[count++] = v;
            });
        for (int k = 0; k < colors_; ++k) classes_[k] = blocked_[k] = 0;
        tried_ = 0;
        allowance_ = whole ? Effort::kUnlimited : tuning::kChoicesToColor;
        if (color(core, 0, effort) == wanted_ || !allowance_) return false;
        if (reason && wanted_)
            for_each_bit(tried_,
                         [&](int v) { graph_.blame(*reason, v, edges_[v] & tried_, true); });
        if (reason && !wanted_) {
            while (count) give_color(last[--count]);
            for (int k = 0; k < colors_; ++k) graph_.blame_within(*reason, classes_[k], false);
        }
        return true;
    }

private:
    // The vertex with the fewest choices goes next.
    bool color(Word left, int used, Effort& effort) {
        if (!left) return true;
        if (!allowance_ || !--allowance_) return false;
        effort.spend(cost::kColorVertex(colors_));
        Word one = 0, two = 0, three = 0;  // those with at least so many choices
        Word touched = 0;
        for (int k = 0; k < colors_; ++k) {
            three |= two & ~blocked_[k];
            two |= one & ~blocked_[k];
            one |= ~blocked_[k];
            touched |= blocked_[k];
        }
        Word best = 0;
        for (const Word each : {~one, ~two, ~three & touched, touched, left})
            if (!best) best = each & left;
        const int v = lowest_bit(best);
        tried_ |= bit(v);
        for (int k = 0; k < std::min(used + 1, colors_); ++k) {
            if (blocked_[k] >> v & 1) continue;
            const Word before = std::exchange(blocked_[k], blocked_[k] | edges_[v]);
            classes_[k] |= bit(v);
            if (color(left ^ bit(v), std::max(used, k + 1), effort)) return true;
            blocked_[k] = before;
            classes_[k] ^= bit(v);
        }
        return false;
    }

    void give_color(int vertex) {
        int k = 0;
        while (classes_[k] & edges_[vertex]) ++k;
        classes_[k] |= bit(vertex);
    }

    const int colors_;
    const bool wanted_;
    Adjacency edges_;
    Word classes_[kMaxSearchOrder], blocked_[kMaxSearchOrder];  // by color
    Word tried_ = 0;
    std::uint64_t allowance_ = 0;
};

const Registration<Colorable, int, bool> registration("colorable");

}  // namespace
}  // namespace isobreak::rules
