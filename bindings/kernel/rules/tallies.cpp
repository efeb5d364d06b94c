// Bounds on how many of some literals are true. Those may be of helper variables too. A full tally
// forces many literals and a conflict meets few of them, so their reasons are written lazily.
#include "registration.hpp"

namespace isobreak::rules {
namespace {

// At most so many of the literals are true, if the last literal is true or 0. All are as in DIMACS.
using Bound = std::tuple<std::vector<int>, int, int>;

class Tallies : public Rule, Reasons::Source {
public:
    Tallies(const View& graph, const std::vector<Bound>& bounds) : Rule(graph, kReads) {
        for (const auto& [literals, bound, condition] : bounds) {
            Clause own(literals.size());
            std::transform(literals.begin(), literals.end(), own.begin(), literal_of);
            add(own, bound, condition);
        }
    }
    // At most `bound` of all pairs have the value.
    Tallies(const View& graph, bool value, int bound) : Rule(graph, kReads), of_all_pairs_(true) {
        Clause own;
        for (int cell = 0; cell < graph.ordering.shape.size(); ++cell)
            own.push_back(2 * (cell * graph.ordering.colors + graph.color) + !value);
        add(own, bound, 0);
    }

    bool read(Effort& effort) override {
        const unsigned first = read_, size = trail_.size();
        bool consistent = true;
        // Some are full from the start.
        for (unsigned at = 0; !read_ && at < tallies_.size(); ++at)
            consistent = consistent && tighten(at);
        while (consistent && read_ < trail_.size()) {
            const std::vector<Use>& uses = uses_[trail_[read_++]];
            steps_ += cost::kCount(uses.size());
            for (const Use& use : uses) {
                Tally& tally = tallies_[use.tally];
                tally.room -= use.weight;
                if (tally.room <= tally.weight) consistent = consistent && tighten(use.tally);
            }
        }
        // The trials choose the printed leader by steps, so this stays what a rule that follows
        // costs.
        if (of_all_pairs_)
            steps_ =
                cost::kFollow.fixed * (read_ - first) + cost::kFollow.each * (trail_.size() - size);
        effort.spend(std::exchange(steps_, 0));
        return consistent;
    }

    void unread(unsigned size) override {
        while (read_ > size)
            for (const Use& use : uses_[trail_[--read_]]) tallies_[use.tally].room += use.weight;
    }

private:
    // A true literal takes one unit of the room. A condition takes `weight`: as much as the
    // literals could exceed the bound. Without a condition, that is 0.
    struct Tally {
        Clause literals;
        Literal condition;
        int weight, room;
    };
    struct Use {
        unsigned tally;
        int weight;
    };

    void add(const Clause& literals, int bound, int condition) {
        const int excess = static_cast<int>(literals.size()) - bound,
                  weight = condition ? excess : 0;
        if (excess <= 0) return;
        const auto number = static_cast<unsigned>(tallies_.size());
        if (condition) uses_.at(literal_of(condition)).push_back({number, weight});
        for (const Literal literal : literals) uses_.at(literal).push_back({number, 1});
        tallies_.push_back(
            {literals, condition ? literal_of(condition) : 0, weight, bound + weight});
    }

    bool tighten(unsigned number) {
        const Tally& tally = tallies_[number];
        Reasons& reasons = graph_.reasons;
        if (tally.room < 0) {
            reasons.conflict.clear();
            if (reasons.wanted()) blame(tally, trail_.size(), reasons.conflict);
            return false;
        }
        if (tally.room < tally.weight && trail_.is_open(tally.condition))
            reasons.force_lazily(tally.condition ^ 1, *this, number);
        if (tally.room > 0) return true;
        steps_ += cost::kCloseTally(tally.literals.size());
        for (const Literal literal : tally.literals)
            if (trail_.is_open(literal)) reasons.force_lazily(literal ^ 1, *this, number);
        return true;
    }

    void explain(Literal forced, unsigned number, Clause& reason) const override {
        blame(tallies_[number], trail_.place(forced), reason);
    }

    // What was true before this place of the trail.
    void blame(const Tally& tally, unsigned place, Clause& reason) const {
        const auto take = [&](Literal x) {
            if (trail_.is_true(x) && trail_.place(x) < place) reason.push_back(x ^ 1);
        };
        for (const Literal literal : tally.literals) take(literal);
        if (tally.weight) take(tally.condition);
    }

    const sat::Trail& trail_ = graph_.trail;
    const bool of_all_pairs_ = false;
    std::vector<Tally> tallies_;
    std::vector<std::vector<Use>> uses_{2 * trail_.variables()};  // by literal
    unsigned read_ = 0;                                           // so much of the trail
    std::uint64_t steps_ = 0;
};

const Registration<Tallies, std::vector<Bound>> tallies("tallies");
const Registration<Tallies, bool, int> in_all("in_all");

}  // namespace
}  // namespace isobreak::rules
