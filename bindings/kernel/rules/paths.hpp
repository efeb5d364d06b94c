// Connectivity, diameter and directed cycles. Most of these look at the graph with every edge that
// may come.
#pragma once

#include "rule.hpp"

namespace isobreak {

// Removing fewer than `least` vertices leaves the rest connected. The reason is a cut.
class Connectivity : public Rule {
public:
    static constexpr bool kFollows = false;
    explicit Connectivity(int least) : least_(least) {}
    bool objects(const Known& known, bool whole, Clause* reason, Effort& effort) override;

private:
    const int least_;
};

// The reason is the layers around a vertex, none of which an edge skips.
class DiameterAtMost : public Rule {
public:
    static constexpr bool kFollows = false;
    explicit DiameterAtMost(int most) : most_(most) {}
    bool objects(const Known& known, bool whole, Clause* reason, Effort& effort) override;

private:
    const int most_;
};

// The reason is a short path for each pair.
class DiameterAtLeast : public Rule {
public:
    static constexpr bool kFollows = false;
    explicit DiameterAtLeast(int least) : least_(least) {}
    bool objects(const Known& known, bool whole, Clause* reason, Effort& effort) override;

private:
    const int least_;
};

// The reason is a set of vertices that no arc leaves, or that none enters.
class StronglyConnected : public Rule {
public:
    static constexpr bool kFollows = false;
    bool objects(const Known& known, bool whole, Clause* reason, Effort& effort) override;
};

// The reason is a directed cycle that lacks one arc.
class Acyclic : public Rule {
public:
    static constexpr bool kFollows = true;
    bool follow(Known& known, int i, int j, bool present, Effort& effort) override;
};

}  // namespace isobreak
