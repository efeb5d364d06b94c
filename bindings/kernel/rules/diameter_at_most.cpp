// The reason is the shells around a vertex, none of which an edge skips.
#include "../structure/distances.hpp"
#include "registration.hpp"

namespace isobreak::rules {
namespace {

class DiameterAtMost : public Rule {
public:
    DiameterAtMost(const View& graph, int most) : Rule(graph, kObjects), most_(most) {}

    bool objects(bool, Clause* reason, Effort& effort) override {
        const Adjacency edges = graph_.largest();
        for (int root = 0; root < graph_.order; ++root) {
            effort.spend(cost::kLook(graph_.order));
            const Word far = graph_.all & ~structure::ball(edges, root, most_);
            if (!far) continue;
            if (!reason) return true;
            // The last shell may have any edges, but for those to one vertex that stays too far.
            int depth = 0;
            structure::explore(edges, root, most_, [&](Word next, Word shell, Word earlier) {
                const Word beyond = ++depth == most_ ? far & -far : graph_.all & ~earlier & ~next;
                for_each_bit(shell, [&](int v) { graph_.blame(*reason, v, beyond, false); });
            });
            return true;
        }
        return false;
    }

private:
    const int most_;
};

const Registration<DiameterAtMost, int> registration("diameter_at_most");

}  // namespace
}  // namespace isobreak::rules
