// No directed cycle. The reason is one that lacks an arc.
#include "../structure/distances.hpp"
#include "registration.hpp"

namespace isobreak::rules {
namespace {

class Acyclic : public Rule {
public:
    explicit Acyclic(const View& graph) : Rule(graph, kFollows) {}

    // No arc may lead from what j reaches to what reaches i.
    bool follow(int i, int j, bool present, Effort& effort) override {
        if (!present) return true;
        effort.spend(cost::kReach(graph_.order));
        const Word later = structure::ball(graph_.sure[1], j, graph_.order);
        if (later >> i & 1) return exclude(i, j);
        const Word earlier = structure::ball(graph_.seen(true, true), i, graph_.order);
        for_each_bit(later, [&](int last) {
            for_each_bit(earlier & graph_.open(last), [&](int first) { exclude(last, first); });
        });
        return true;
    }

private:
    // A path leads from `first` to `last`.
    bool exclude(int last, int first) const {
        return graph_.force(last, first, false, [&](Clause& reason) {
            Word shells[kMaxSearchOrder + 1];
            int count = 0;
            structure::explore(graph_.sure[1], first, graph_.order,
                               [&](Word, Word shell, Word earlier) {
                                   if (!(earlier >> last & 1)) shells[count++] = shell;
                               });
            for (int to = last; count--;) {
                const int from = lowest_bit(shells[count] & graph_.seen(true, true)[to]);
                graph_.blame(reason, from, bit(std::exchange(to, from)), true);
            }
        });
    }
};

const Registration<Acyclic> registration("acyclic");

}  // namespace
}  // namespace isobreak::rules
