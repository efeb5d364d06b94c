// Two vertices have exactly so many common neighbours, by whether they are adjacent.
#include "registration.hpp"

namespace isobreak::rules {
namespace {

class CommonNeighbours : public Rule {
public:
    CommonNeighbours(const View& graph, int if_adjacent, int if_not)
        : Rule(graph, kFollows), wanted_{if_not, if_adjacent} {}

    bool follow(int i, int j, bool, Effort& effort) override {
        effort.spend(cost::kCommonNeighbours(graph_.order));
        return follow_pair(i, j);
    }

private:
    ISOBREAK_BY_CPU bool follow_pair(int i, int j) const {
        for (const int end : {i, j})
            for (Word left = graph_.all & ~bit(i) & ~bit(j); left; left &= left - 1)
                if (!tighten(end, lowest_bit(left))) return false;
        return tighten(i, j);
    }

    __attribute__((always_inline)) bool tighten(int a, int b) const {
        const auto& sure = graph_.sure;
        const Word common = sure[1][a] & sure[1][b];
        const Word possible = graph_.may_be(true, a) & graph_.may_be(true, b);
        const int least = count_bits(common), most = count_bits(possible);
        const auto too_many = [&](Clause& reason) {
            for (const int end : {a, b}) graph_.blame(reason, end, common, true);
        };
        const auto too_few = [&](Clause& reason) {
            const Word lost = graph_.all & ~possible & ~bit(a) & ~bit(b);
            graph_.blame(reason, a, lost & sure[0][a], false);
            graph_.blame(reason, b, lost & ~sure[0][a], false);
        };
        for (const bool adjacent : {false, true})
            if ((least > wanted_[adjacent] && !graph_.force(a, b, !adjacent, too_many)) ||
                (most < wanted_[adjacent] && !graph_.force(a, b, !adjacent, too_few)))
                return false;
        if (least == most || graph_.open(a) >> b & 1) return true;
        // Either no other vertex may become a common neighbour, or all that can must.
        const bool adjacent = sure[1][a] >> b & 1, full = least == wanted_[adjacent];
        if (!full && most != wanted_[adjacent]) return true;
        for (const int end : {a, b}) {
            const int other = end == a ? b : a;
            for (Word left = possible & ~common & (full ? sure[1][other] : ~Word{0}); left;
                 left &= left - 1) {
                const int shared = lowest_bit(left);
                const auto explain = [&](Clause& reason) {
                    graph_.blame(reason, a, bit(b), adjacent);
                    if (full) graph_.blame(reason, other, bit(shared), true);
                    full ? too_many(reason) : too_few(reason);
                };
                if (!graph_.force(end, shared, !full, explain)) return false;
            }
        }
        return true;
    }

    const int wanted_[2];
};

const Registration<CommonNeighbours, int, int> registration("common_neighbours");

}  // namespace
}  // namespace isobreak::rules
