// Bounds on the chromatic number, by a search that colors the vertex with the fewest choices next.
#pragma once

#include "rule.hpp"

namespace isobreak {

// With `wanted`, the graph can be colored with so many colors, and the reason is a subgraph that
// cannot. Otherwise it cannot be, and the reason is a coloring: two vertices of one color are
// adjacent.
class Colorable : public Rule {
public:
    static constexpr bool kFollows = false;
    Colorable(int colors, bool wanted) : colors_(colors), wanted_(wanted) {}
    bool objects(const Known& known, bool whole, Clause* reason, Effort& effort) override;

private:
    bool color(Word left, int used);
    void give_color(int vertex);

    const int colors_;
    const bool wanted_;
    Adjacency graph_;
    Word classes_[kMaxSearchOrder], blocked_[kMaxSearchOrder];  // by color
    Word tried_ = 0;
    std::uint64_t allowance_ = 0;
    Effort* effort_ = nullptr;
};

}  // namespace isobreak
