#include "planar.hpp"

#include <stdexcept>

namespace isobreak {
namespace {

constexpr int kOk = 1, kNotPlanar = -1, kInThePlane = 1;  // the library's constants
constexpr int kFewestEdges = 9;                           // those of K3,3
constexpr std::size_t kObstructions = 32;

bool is_within(const Adjacency& part, const Adjacency& graph, int order) {
    for (int v = order; v--;)
        if (part[v] & ~graph[v]) return false;
    return true;
}

void expect(bool succeeded) {
    if (!succeeded) throw std::runtime_error("the planarity library has failed");
}

}  // namespace

bool Planar::objects(const Known& known, bool, Clause* reason, Effort& effort) {
    const Adjacency& graph = known.sure[1];
    const int order = known.order;
    effort.spend(order + obstructions_.size());
    if (known.counts[1] < kFewestEdges || is_within(graph, planar_, order)) return false;
    const auto is_in_graph = [&](const Adjacency& each) { return is_within(each, graph, order); };
    auto found = std::find_if(obstructions_.begin(), obstructions_.end(), is_in_graph);
    if (found == obstructions_.end()) {
        effort.spend(80 * order);
        if (embeds(graph, order)) return planar_ = graph, false;
        keep_obstruction(order);
        found = obstructions_.begin() + found_++ % kObstructions;
        expect(is_in_graph(*found));
    }
    for (int v = 0; reason && v < order; ++v) known.blame(*reason, v, (*found)[v], true);
    return true;
}

bool Planar::embeds(const Adjacency& graph, int order) {
    if (graph_)
        suite_.reset(graph_);
    else
        expect((graph_ = suite_.create()) && suite_.reserve_vertices(graph_, order) == kOk);
    int room = 3 * order - 5;  // by Euler's formula, so many edges are already too many
    for (int j = 1; j < order; ++j)
        for_each_bit(graph[j] & first_vertices(j), [&](int i) {
            if (room-- > 0) expect(suite_.add_edge(graph_, i + 1, 0, j + 1, 0) == kOk);
        });
    const int answer = suite_.embed(graph_, kInThePlane);
    expect(answer == kOk || answer == kNotPlanar);
    return answer == kOk;
}

// It is what the library has left of the graph.
void Planar::keep_obstruction(int order) {
    expect(suite_.restore_names(graph_) == kOk);
    obstructions_.resize(std::min(found_ + 1, kObstructions));
    Adjacency& kept = obstructions_[found_ % kObstructions] = {};
    for (int v = 0; v < order; ++v)
        for (int at = suite_.first_edge(graph_, v + 1); at; at = suite_.next_edge(graph_, at))
            kept[v] |= bit(suite_.neighbour(graph_, at) - 1);
}

}  // namespace isobreak
