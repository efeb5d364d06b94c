// The reason is a short path for each pair.
#include "../structure/distances.hpp"
#include "registration.hpp"

namespace isobreak::rules {
namespace {

class DiameterAtLeast : public Rule {
public:
    DiameterAtLeast(const View& graph, int least) : Rule(graph, kObjects), least_(least) {}

    bool objects(bool, Clause* reason, Effort& effort) override {
        const Adjacency& edges = graph_.sure[1];
        for (int root = 0; root < graph_.order; ++root) {
            effort.spend(cost::kLook(graph_.order));
            if (structure::ball(edges, root, least_ - 1) != graph_.all) return false;
        }
        for (int root = 0; reason && root < graph_.order; ++root)
            structure::explore(edges, root, least_ - 1, [&](Word next, Word shell, Word) {
                for_each_bit(next, [&](int v) {
                    graph_.blame(*reason, v, bit(lowest_bit(edges[v] & shell)), true);
                });
            });
        return true;
    }

private:
    const int least_;
};

const Registration<DiameterAtLeast, int> registration("diameter_at_least");

}  // namespace
}  // namespace isobreak::rules
