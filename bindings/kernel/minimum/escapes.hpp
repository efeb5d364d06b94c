// Finds graphs that a given break covers, and that some other patterns miss.
//
// For any kind, the instances of each pattern of the break can be searched bit by bit. For graphs,
// the sweep's scans are far quicker. They give the start of such a graph, up to the last vertex
// that the pattern mentions, and the other vertices are then added to it.
#pragma once

#include "../patterns/uncovered.hpp"
#include "../sweep/scan.hpp"

namespace isobreak::minimum {

using namespace patterns;
using namespace sweep;

class Escapes {
public:
    using Found = std::vector<std::vector<Word>>;  // for each pattern of the break

    Escapes(const Shape& shape, std::vector<Pattern> given, Workers& workers);

    // Some graphs that only this pattern covers. It may have some although none is found.
    Found sole(Workers& workers) const;
    // Some graphs that this pattern covers and none of `chosen` does. Together with the patterns
    // that get one, `chosen` covers all that the break does. `kept` tells which are in `chosen`.
    Found missed(const std::vector<Pattern>& chosen, const std::vector<bool>& kept,
                 std::uint64_t seed, Workers& workers) const;

    std::size_t size() const { return given_.size(); }

private:
    Found starts(ScanRequest::Kind kind, const std::vector<Pattern>& chosen,
                 const std::vector<bool>& kept, Workers& workers) const;
    Found grown(Found starts, const std::vector<Pattern>& chosen, std::size_t wanted,
                std::uint64_t seed, Workers& workers) const;
    // `ignoring` is for the break itself as `chosen`: a pattern then may cover its own graphs.
    Found completed(const Found& starts, const std::vector<Pattern>& chosen, bool ignoring,
                    const std::vector<bool>& kept, std::uint64_t seed, Workers& workers) const;

    const Shape shape_;
    const std::vector<Pattern> given_;
    std::vector<int> homes_;                   // of a graph's pattern: the order that holds it
    std::vector<std::vector<Graph>> parents_;  // by the order of their children
};

}  // namespace isobreak::minimum
