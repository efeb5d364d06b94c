// The hard core of a break: some graphs, each with every pattern worth having for it.
#pragma once

#include <string>
#include <unordered_map>

#include "../patterns/layer.hpp"
#include "../patterns/pattern.hpp"
#include "set_cover.hpp"

namespace isobreak {

// Graphs are the rows of a set cover, and the patterns that no other dominates its columns.
class Core {
public:
    Core(const Symmetries& symmetries, int order) : symmetries_(symmetries), order_(order) {}

    // Skips the graphs that it has, and those with over `witnesses` witnesses.
    void add(const std::vector<Graph>& graphs, std::size_t witnesses, Workers& workers);
    // Adds a skipped graph as if only this pattern covered it.
    void add_if_skipped(Graph graph, const Pattern& pattern);
    // Chooses, for the pattern, a column of `graph` that covers all that it does.
    void choose_for(const Pattern& pattern, Graph graph);

    std::vector<Pattern> chosen() const;
    // No two of these have a column in common.
    std::vector<Graph> unrelated_graphs() const;

    SetCover cover;

private:
    void add_row(Graph graph, const std::vector<Pattern>& patterns);
    int column_of(const Pattern& pattern);
    Pattern pattern_in(int column) const;

    const Symmetries symmetries_;
    const int order_;
    std::vector<Graph> graphs_;
    std::unordered_map<Graph, int> rows_;
    std::unordered_map<std::string, int> columns_;  // by their cells
    std::vector<std::string> proofs_;
};

}  // namespace isobreak
