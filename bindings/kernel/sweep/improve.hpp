// The longer search for a small cover, and the bound on how small one can be.
//
// The graphs are far too many to list with their patterns, but few of them are
// hard. So a cover is sought for a core of graphs. Each round anneals it, scans
// for graphs that it misses, and adds some of those to the core.
#pragma once

#include "scan.hpp"

namespace isobreak {

struct Improved {
    std::vector<Pattern> patterns;  // some may be redundant
    std::vector<Graph> hard;        // candidates for the lower bound
};

// The result covers the children of `parents` that `start` covers.
Improved improve(const Symmetries& symmetries, int order, const std::vector<Graph>& parents,
                 const std::vector<Pattern>& start, int rounds, const Scanner& scanner,
                 Workers& workers);

// How many patterns it takes at least to cover these graphs. It lists their patterns anew:
// a core may know only one for a graph, and only those of a lower order.
std::size_t lower_bound(const Symmetries& symmetries, int order, const std::vector<Graph>& graphs,
                        Workers& workers);

}  // namespace isobreak
