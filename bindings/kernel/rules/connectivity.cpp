// Removing fewer than `least` vertices leaves the rest connected. The reason is a cut.
#include "../structure/distances.hpp"
#include "registration.hpp"

namespace isobreak::rules {
namespace {

struct Cut {
    Word side, with_separator;
};

// Whether so many paths share no inner vertex. If not, there is a cut, by Menger's theorem. A path
// enters a vertex and then leaves it, and a new path may take either step of an old one backwards.
bool are_joined(const Adjacency& graph, int start, int end, int paths, Cut& cut) {
    int before[kMaxSearchOrder], entered_from[kMaxSearchOrder], left_after[kMaxSearchOrder];
    for (Word used = 0; paths--;) {
        Word entered = bit(start), left = entered;
        for (Word due = left; due && !(entered >> end & 1);) {
            const int v = lowest_bit(due);
            const Word next = (graph[v] | (used & bit(v))) & ~entered;
            due &= due - 1;
            entered |= next;
            for_each_bit(next, [&](int w) {
                entered_from[w] = v;
                const int u = used >> w & 1 ? before[w] : w;
                if (left >> u & 1) return;
                left |= bit(u);
                due |= bit(u);
                left_after[u] = w;
            });
        }
        cut = {left, entered};
        if (!(entered >> end & 1)) return false;
        for (int v = entered_from[end]; v != start;) {
            const int w = left_after[v];
            v = before[w] = entered_from[w];
            used = v == w ? used & ~bit(w) : used | bit(w);
        }
    }
    return true;
}

class Connectivity : public Rule {
public:
    Connectivity(const View& graph, int least) : Rule(graph, kObjects), least_(least) {}

    bool objects(bool, Clause* reason, Effort& effort) override {
        const int order = graph_.order;
        const Adjacency edges = graph_.largest();
        const Word component = structure::ball(edges, 0, order);
        Cut cut = {component, component};
        bool found = component != graph_.all;
        effort.spend(cost::kReach(order));
        // A separator misses one of the first vertices, and cuts the first such from a later one.
        for (int start = 0; least_ > 1 && start < std::min(least_, order); ++start)
            for (int end = start + 1; end < order && !found; ++end) {
                if (edges[start] >> end & 1 || count_bits(edges[start] & edges[end]) >= least_)
                    continue;
                effort.spend(least_ * cost::kReach(order));
                found = !are_joined(edges, start, end, least_, cut);
            }
        const Word other_side = graph_.all & ~cut.with_separator;
        if (found && reason)
            for_each_bit(cut.side, [&](int v) { graph_.blame(*reason, v, other_side, false); });
        return found;
    }

private:
    const int least_;
};

const Registration<Connectivity, int> registration("connectivity");

}  // namespace
}  // namespace isobreak::rules
