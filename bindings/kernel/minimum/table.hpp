// Graphs are the rows of a set cover, and the patterns that no other dominates its columns.
#pragma once

#include <string>
#include <unordered_map>

#include "../patterns/proof_search.hpp"
#include "reduction.hpp"

namespace isobreak::minimum {

using namespace patterns;

class CoverTable {
public:
    CoverTable(const Shape& shape, const Parts& parts, Layer layer)
        : shape(shape), parts_(parts), layer_(layer) {}

    // Returns the graphs that got no row: they have no pattern, or listing them takes more steps.
    std::vector<Word> add(const std::vector<Word>& given, std::uint64_t steps, Workers& workers);
    // The number of a pattern, which is new unless the table has met it.
    int column_of(const Pattern& pattern);
    Pattern pattern_in(int column) const;
    // Of two columns with the same rows, it keeps one that is preferred, or else the more general.
    Reduced reduced(const Indices& preferred, Workers& workers) const;

    const Shape shape;
    std::vector<Word> graphs;
    std::vector<Indices> rows;

private:
    const Parts parts_;
    const Layer layer_;
    std::unordered_map<std::string, int> columns_;  // by their cells
    std::vector<std::string> proofs_;
    Indices variables_;
};

}  // namespace isobreak::minimum
