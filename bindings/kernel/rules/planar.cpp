// Planarity, by Boyer's Edge Addition Planarity Suite. The reason is a Kuratowski subgraph.
#include "registration.hpp"

namespace isobreak::rules {
namespace {

constexpr int kOk = 1, kNotPlanar = -1, kInThePlane = 1;  // the library's constants
constexpr int kFewestEdges = 9;                           // those of K3,3

// The library's Python package exports each function in a capsule, whose name is its signature.
template <class Pointer>
void take(Pointer& function, const nb::dict& exports, const char* name, const char* signature) {
    void* const address = PyCapsule_GetPointer(exports[name].ptr(), signature);
    if (!address) throw nb::python_error();
    function = reinterpret_cast<Pointer>(address);
}

void expect(bool succeeded) {
    if (!succeeded) throw std::runtime_error("the planarity library has failed");
}

class Planar : public Rule {
public:
    Planar(const View& graph, const nb::dict& exports) : Rule(graph, kObjects) {
        const nb::gil_scoped_acquire acquire;
        take(create_, exports, "gp_New", "graphP (void)");
        take(reserve_, exports, "gp_EnsureVertexCapacity", "int (graphP, int)");
        take(reset_, exports, "gp_ResetGraphStorage", "void (graphP)");
        take(free_, exports, "gp_Free", "void (graphP *)");
        take(add_edge_, exports, "gp_AddEdge", "int (graphP, int, int, int, int)");
        take(embed_, exports, "gp_Embed", "int (graphP, unsigned int)");
        take(restore_names_, exports, "gp_SortVertices", "int (graphP)");
        take(first_edge_, exports, "gp_GetFirstEdge", "int (graphP, int)");
        take(next_edge_, exports, "gp_GetNextEdge", "int (graphP, int)");
        take(neighbour_, exports, "gp_GetNeighbor", "int (graphP, int)");
    }
    ~Planar() override { free_(&embedding_); }

    bool objects(bool, Clause* reason, Effort& effort) override {
        const Adjacency& edges = graph_.sure[1];
        const int order = graph_.order;
        effort.spend(cost::kLook(order + obstructions_.size()));
        if (is_within(edges, last_planar_) || has_few_edges()) return false;
        const auto is_in_graph = [&](const Adjacency& each) { return is_within(each, edges); };
        auto found = std::find_if(obstructions_.begin(), obstructions_.end(), is_in_graph);
        if (found == obstructions_.end()) {
            effort.spend(cost::kEmbed(order));
            if (embeds(edges)) {
                last_planar_ = edges;
                return false;
            }
            obstructions_.resize(std::min(found_ + 1, tuning::kObstructionsKept));
            found = obstructions_.begin() + found_++ % tuning::kObstructionsKept;
            *found = obstruction();
            expect(is_in_graph(*found));
        }
        for (int v = 0; reason && v < order; ++v) graph_.blame(*reason, v, (*found)[v], true);
        return true;
    }

private:
    bool is_within(const Adjacency& some, const Adjacency& all) const {
        for (int v = graph_.order; v--;)
            if (some[v] & ~all[v]) return false;
        return true;
    }

    bool has_few_edges() const {
        int ends = 0;
        for (int v = 0; v < graph_.order && ends < 2 * kFewestEdges; ++v)
            ends += count_bits(graph_.sure[1][v]);
        return ends < 2 * kFewestEdges;
    }

    // The library's vertices count from 1.
    bool embeds(const Adjacency& edges) {
        if (embedding_)
            reset_(embedding_);
        else
            expect((embedding_ = create_()) && reserve_(embedding_, graph_.order) == kOk);
        int room = 3 * graph_.order - 5;  // by Euler's formula, so many edges are already too many
        for (int j = 1; j < graph_.order; ++j)
            for_each_bit(edges[j] & first_vertices(j), [&](int i) {
                if (room-- > 0) expect(add_edge_(embedding_, i + 1, 0, j + 1, 0) == kOk);
            });
        const int answer = embed_(embedding_, kInThePlane);
        expect(answer == kOk || answer == kNotPlanar);
        return answer == kOk;
    }

    // It is what the library has left of the graph.
    Adjacency obstruction() const {
        expect(restore_names_(embedding_) == kOk);
        Adjacency edges = {};
        for (int v = 0; v < graph_.order; ++v)
            for (int at = first_edge_(embedding_, v + 1); at; at = next_edge_(embedding_, at))
                edges[v] |= bit(neighbour_(embedding_, at) - 1);
        return edges;
    }

    void* (*create_)();
    void (*reset_)(void*);
    void (*free_)(void**);
    int (*restore_names_)(void*);
    int (*embed_)(void*, unsigned);
    int (*add_edge_)(void*, int, int, int, int);
    using OfNumber = int (*)(void*, int);
    OfNumber reserve_, first_edge_, next_edge_, neighbour_;
    void* embedding_ = nullptr;
    Adjacency last_planar_ = {};
    std::vector<Adjacency> obstructions_;  // the last few
    std::uint64_t found_ = 0;
};

const Registration<Planar, nb::dict> registration("planar");

}  // namespace
}  // namespace isobreak::rules
