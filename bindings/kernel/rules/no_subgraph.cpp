// No copy of a small graph. Each pair that is set starts a search for the copies through it that
// lack at most one pair, the gap.
#include "registration.hpp"

namespace isobreak::rules {
namespace {

// A vertex of the small graph: the others to which it must have no edge, those to which it must
// have one, and the vertices that it may be mapped to: all, or the rows or columns of a matrix.
using Vertex = std::tuple<Word, Word, Word>;
using Pairs = std::vector<std::pair<int, int>>;

class NoSubgraph : public Rule {
public:
    // Up to the small graph's symmetries, `starts` has each ordered pair whose value matters.
    NoSubgraph(const View& graph, const std::vector<Vertex>& small, const Pairs& starts)
        : Rule(graph, kFollows) {
        const int size = static_cast<int>(small.size());
        Adjacency wanted[2][2] = {}, linked = {};  // the first: as a step's `earlier`
        for (int v = 0; v < size; ++v)
            std::tie(wanted[0][0].at(v), wanted[0][1][v], std::ignore) = small[v];
        for (const bool present : {false, true})
            wanted[1][present] = transposed(wanted[0][present], size);
        for (int v = 0; v < size; ++v) linked[v] = wanted[0][1][v] | wanted[1][1][v];
        for (const auto& [first, second] : starts) {
            const std::vector<int> order = placing_order(linked, size, first, second);
            Steps& steps = steps_by_value_[wanted[0][1][first] >> second & 1].emplace_back();
            for (const int v : order) {
                Step step = {{}, std::get<2>(small[v]), -1};
                for (int before = 0; before < int(steps.size()); ++before) {
                    const int u = order[before];
                    bool twins = before > 1 && steps[before].among == step.among;
                    for (const bool inward : {false, true})
                        for (const bool present : {false, true}) {
                            const Adjacency& demands = wanted[inward][present];
                            if (demands[u] >> v & 1) step.earlier[inward][present] |= bit(before);
                            twins = twins && are_twins(demands, u, v, size);
                        }
                    if (twins) step.twin = before;
                }
                steps.push_back(step);
            }
        }
    }

    bool follow(int i, int j, bool present, Effort& effort) override {
        effort_ = &effort;
        images_[0] = i;
        images_[1] = j;
        // In a digraph, the arc back from j may matter too.
        for (const Steps& steps : steps_by_value_[present])
            if (!place(steps, graph_.directed ? 1 : 2, graph_.all & ~bit(i) & ~bit(j), nullptr))
                return false;
        return true;
    }

private:
    // A vertex of the small graph, in the order in which they are placed.
    struct Step {
        Word earlier[2][2];  // by `inward`: the steps that have no edge to it, and an edge
        Word among;
        int twin;  // a step whose image must be smaller, or -1
    };
    using Steps = std::vector<Step>;
    struct Gap {
        int i, j;
        bool present;
    };

    // Each next vertex has the most edges to those before it.
    static std::vector<int> placing_order(const Adjacency& linked, int size, int first,
                                          int second) {
        std::vector<int> order = {first, second};
        for (Word placed = bit(first) | bit(second); placed != first_vertices(size);
             placed |= bit(order.back())) {
            const auto ties = [&](int v) {
                return std::pair(count_bits(linked[v] & placed), count_bits(linked[v]));
            };
            int best = lowest_bit(~placed);
            for_each_bit(first_vertices(size) & ~placed,
                         [&](int v) { best = ties(v) > ties(best) ? v : best; });
            order.push_back(best);
        }
        return order;
    }

    // With the image of each earlier step that matters to this one.
    template <class Visit>
    void for_each_demand(const Step& step, Visit visit) const {
        for (int inward = 0; inward <= graph_.directed; ++inward)
            for (const bool present : {false, true})
                for_each_bit(step.earlier[inward][present],
                             [&](int before) { visit(images_[before], inward, present); });
    }

    bool place(const Steps& steps, std::size_t at, Word free, const Gap* gap) {
        if (at == steps.size())
            return exclude(steps,
                           gap ? *gap : Gap{images_[0], images_[1], steps[1].earlier[0][1] != 0});
        const Step& step = steps[at];
        Word fitting = at == 1 ? bit(images_[1]) : free & step.among;
        Word near = 0;  // they would fit but for one open pair
        if (step.twin >= 0) fitting &= ~first_vertices(images_[step.twin]);
        for_each_demand(step, [&](int other, bool inward, bool present) {
            const Word sure = graph_.seen(inward, present)[other];
            if (!gap) near = (near & sure) | (fitting & graph_.open(other, inward));
            fitting &= sure;
        });
        effort_->spend(cost::kPlaceVertex());
        for (Word left = fitting | near; left; left &= left - 1) {
            const int v = images_[at] = lowest_bit(left);
            Gap own = {v, -1, false};
            if (near >> v & 1)
                for_each_demand(step, [&](int other, bool inward, bool present) {
                    if (!(graph_.seen(inward, present)[other] >> v & 1))
                        own = inward ? Gap{v, other, present} : Gap{other, v, present};
                });
            if (!place(steps, at + 1, free & ~bit(v), own.j < 0 ? gap : &own)) return false;
            if (gap && graph_.sure[!gap->present][gap->i] >> gap->j & 1) break;  // one is enough
        }
        return true;
    }

    bool exclude(const Steps& steps, const Gap& gap) const {
        return graph_.force(gap.i, gap.j, !gap.present, [&](Clause& reason) {
            for (std::size_t at = 1; at < steps.size(); ++at)
                for_each_demand(steps[at], [&](int other, bool inward, bool present) {
                    graph_.blame(reason, other, bit(images_[at]), present, inward);
                });
        });
    }

    std::vector<Steps> steps_by_value_[2];  // of the first pair
    Effort* effort_ = nullptr;
    int images_[kMaxSearchOrder];
};

const Registration<NoSubgraph, std::vector<Vertex>, Pairs> registration("no_subgraph");

}  // namespace
}  // namespace isobreak::rules
