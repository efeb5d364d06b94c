// Bounds on degrees, edges and common neighbours. A lower bound is an upper one on absent pairs.
#pragma once

#include "rule.hpp"

namespace isobreak {

// At each vertex, at most `bound` pairs have the value.
class AtEachVertex : public Rule {
public:
    static constexpr bool kFollows = true;
    AtEachVertex(bool value, int bound, bool inward)
        : value_(value), inward_(inward), bound_(bound) {}

    bool follow(Known& known, int i, int j, bool present, Effort&) override {
        if (inward_) std::swap(i, j);
        return present != value_ ||
               (tighten(known, i, j) && (known.directed || tighten(known, j, i)));
    }

private:
    bool tighten(Known& known, int vertex, int last) const {
        const Word counted = known.seen(inward_, value_)[vertex];
        const int room = bound_ - count_bits(counted);
        const auto explain = [&](Clause& reason) {
            known.blame(reason, vertex, counted, value_, inward_);
        };
        return room > 0 || known.force_all(vertex, room ? bit(last) : known.open(vertex, inward_),
                                           !value_, explain, inward_);
    }

    const bool value_, inward_;
    const int bound_;
};

// At most `bound` of all pairs have the value.
class InAll : public Rule {
public:
    static constexpr bool kFollows = true;
    InAll(bool value, int bound) : value_(value), bound_(bound) {}

    bool follow(Known& known, int i, int j, bool present, Effort&) override {
        if (present != value_ || known.counts[value_] < bound_) return true;
        const auto explain = [&](Clause& reason) { known.blame_all(reason, value_); };
        if (known.counts[value_] > bound_) return known.force(i, j, !value_, explain);
        for (int v = 0; v < known.order; ++v) known.force_all(v, known.open(v), !value_, explain);
        return true;
    }

private:
    const bool value_;
    const int bound_;
};

// Two vertices have exactly so many common neighbours, by whether they are adjacent.
class CommonNeighbours : public Rule {
public:
    static constexpr bool kFollows = true;
    CommonNeighbours(int if_adjacent, int if_not) : wanted_{if_not, if_adjacent} {}

    bool follow(Known& known, int i, int j, bool, Effort& effort) override {
        effort.spend(6 * known.order);
        return follow_pair(known, i, j);
    }

private:
    ISOBREAK_BY_CPU bool follow_pair(Known& known, int i, int j) const {
        for (const auto& [end, other] : {std::pair(i, j), std::pair(j, i)})
            for (Word left = known.all & ~bit(end) & ~bit(other); left; left &= left - 1)
                if (!tighten(known, end, lowest_bit(left))) return false;
        return tighten(known, i, j);
    }

    __attribute__((always_inline)) bool tighten(Known& known, int a, int b) const {
        const Word sure = known.sure[1][a] & known.sure[1][b];
        const Word possible = known.may_be(true, a) & known.may_be(true, b);
        const int least = count_bits(sure), most = count_bits(possible);
        const auto too_many = [&](Clause& reason) {
            known.blame(reason, a, sure, true), known.blame(reason, b, sure, true);
        };
        const auto too_few = [&](Clause& reason) {
            const Word lost = known.all & ~possible & ~bit(a) & ~bit(b);
            known.blame(reason, a, lost & known.sure[0][a], false);
            known.blame(reason, b, lost & ~known.sure[0][a], false);
        };
        for (const bool adjacent : {false, true})
            if ((least > wanted_[adjacent] && !known.force(a, b, !adjacent, too_many)) ||
                (most < wanted_[adjacent] && !known.force(a, b, !adjacent, too_few)))
                return false;
        if (least == most || known.open(a) >> b & 1) return true;
        const bool adjacent = known.sure[1][a] >> b & 1, full = least == wanted_[adjacent];
        if (!full && most != wanted_[adjacent]) return true;
        for (const auto& [end, other] : {std::pair(a, b), std::pair(b, a)})
            for (Word left = possible & ~sure & (full ? known.sure[1][other] : ~Word{0}); left;
                 left &= left - 1) {
                const int shared = lowest_bit(left), from = other;
                const auto explain = [&](Clause& reason) {
                    known.blame(reason, a, bit(b), adjacent);
                    if (full) known.blame(reason, from, bit(shared), true);
                    full ? too_many(reason) : too_few(reason);
                };
                if (!known.force(end, shared, !full, explain)) return false;
            }
        return true;
    }

    const int wanted_[2];
};

}  // namespace isobreak
