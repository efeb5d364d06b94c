// The reason is a set of vertices that no arc leaves, or that none enters.
#include "../structure/distances.hpp"
#include "registration.hpp"

namespace isobreak::rules {
namespace {

class StronglyConnected : public Rule {
public:
    explicit StronglyConnected(const View& graph) : Rule(graph, kObjects) {}

    bool objects(bool, Clause* reason, Effort& effort) override {
        effort.spend(2 * cost::kReach(graph_.order));
        for (const bool inward : {false, true}) {
            const Word reached = structure::ball(graph_.largest(inward), 0, graph_.order);
            const Word rest = graph_.all ^ reached;
            if (rest && reason)
                for_each_bit(reached,
                             [&](int v) { graph_.blame(*reason, v, rest, false, inward); });
            if (rest) return true;
        }
        return false;
    }
};

const Registration<StronglyConnected> registration("strongly_connected");

}  // namespace
}  // namespace isobreak::rules
