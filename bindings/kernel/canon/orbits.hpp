// The orbits of the automorphisms that a test has met.
#pragma once

#include <numeric>

#include "cell.hpp"

namespace isobreak::canon {

class Orbits {
public:
    explicit Orbits(int order) : order_(order) { std::iota(lower_, lower_ + order, 0); }

    bool is_least(int vertex) const { return lower_[vertex] == vertex; }

    void join(const Images& automorphism) {
        for (int vertex = 0; vertex < order_; ++vertex) {
            const int a = least(vertex), b = least(automorphism[vertex]);
            lower_[std::max(a, b)] = std::min(a, b);
        }
    }

private:
    int least(int vertex) const { return is_least(vertex) ? vertex : least(lower_[vertex]); }

    const int order_;
    int lower_[kMaxSearchOrder];
};

}  // namespace isobreak::canon
