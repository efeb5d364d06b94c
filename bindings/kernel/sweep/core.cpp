#include "core.hpp"

#include "witnesses.hpp"

namespace isobreak {
namespace {

constexpr std::size_t kGraphsAtOnce = 4096;

// Takes them with the most variables first. Whatever dominates one covers the same graph.
std::vector<Pattern> undominated(std::vector<Pattern> patterns) {
    std::vector<Pattern> kept;
    for (Pattern& pattern : patterns)
        if (std::none_of(kept.begin(), kept.end(), [&](const Pattern& other) {
                return dominates(other.cells, pattern.cells);
            }))
            kept.push_back(std::move(pattern));
    return kept;
}

}  // namespace

void Core::add(const std::vector<Graph>& graphs, std::size_t witnesses, Workers& workers) {
    for (std::size_t begin = 0; begin < graphs.size(); begin += kGraphsAtOnce) {
        std::vector<std::vector<Pattern>> lists(std::min(kGraphsAtOnce, graphs.size() - begin));
        workers.run(lists.size(), [&](std::size_t each) {
            if (const Graph graph = graphs[begin + each]; !rows_.count(graph))
                lists[each] = undominated(covering_patterns(symmetries_, order_, graph, witnesses));
        });
        for (std::size_t each = 0; each < lists.size(); ++each)
            if (!lists[each].empty()) add_row(graphs[begin + each], lists[each]);
    }
}

void Core::add_if_skipped(Graph graph, const Pattern& pattern) { add_row(graph, {pattern}); }

void Core::add_row(Graph graph, const std::vector<Pattern>& patterns) {
    if (!rows_.emplace(graph, graphs_.size()).second) return;
    SetCover::Indices row;
    for (const Pattern& pattern : patterns) row.push_back(column_of(pattern));
    cover.add_row(std::move(row));
    graphs_.push_back(graph);
}

void Core::choose_for(const Pattern& pattern, Graph graph) {
    for (const int column : cover.rows()[rows_.at(graph)])
        if (dominates(pattern_in(column).cells, pattern.cells)) return cover.choose(column);
}

std::vector<Pattern> Core::chosen() const {
    std::vector<Pattern> patterns;
    for (int column = 0; column < cover.columns(); ++column)
        if (cover.is_chosen(column)) patterns.push_back(pattern_in(column));
    return patterns;
}

std::vector<Graph> Core::unrelated_graphs() const {
    std::vector<Graph> found;
    for (const int row : disjoint_rows(cover.rows(), cover.columns()))
        found.push_back(graphs_[row]);
    return found;
}

int Core::column_of(const Pattern& pattern) {
    const auto [known, is_new] =
        columns_.emplace(std::string(pattern.cells.begin(), pattern.cells.end()), proofs_.size());
    if (is_new) proofs_.push_back(packed_proof(pattern));
    return known->second;
}

Pattern Core::pattern_in(int column) const { return unpacked_proofs(proofs_[column], order_)[0]; }

}  // namespace isobreak
