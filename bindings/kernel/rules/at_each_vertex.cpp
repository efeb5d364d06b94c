// At each vertex, at most `bound` pairs have the value. A least degree is a bound on absent pairs.
#include "registration.hpp"

namespace isobreak::rules {
namespace {

class AtEachVertex : public Rule {
public:
    AtEachVertex(const View& graph, bool value, int bound, bool inward)
        : Rule(graph, kFollows), value_(value), inward_(inward), bound_(bound) {}

    bool follow(int i, int j, bool present, Effort&) override {
        if (inward_) std::swap(i, j);
        return present != value_ || (tighten(i, j) && (graph_.directed || tighten(j, i)));
    }

private:
    bool tighten(int vertex, int last) const {
        const Word counted = graph_.seen(inward_, value_)[vertex];
        const int room = bound_ - count_bits(counted);
        if (room > 0) return true;
        const auto explain = [&](Clause& reason) {
            graph_.blame(reason, vertex, counted, value_, inward_);
        };
        for_each_bit(room ? bit(last) : graph_.open(vertex, inward_), [&](int other) {
            graph_.force(inward_ ? other : vertex, inward_ ? vertex : other, !value_, explain);
        });
        return room == 0;
    }

    const bool value_, inward_;
    const int bound_;
};

const Registration<AtEachVertex, bool, int, bool> registration("at_each_vertex");

}  // namespace
}  // namespace isobreak::rules
