// Planarity, by Boyer's Edge Addition Planarity Suite. The reason is a Kuratowski subgraph.
#pragma once

#include "rule.hpp"

namespace isobreak {

// The library's functions, as its Python package exports them. Its vertices count from 1.
struct PlanaritySuite {
    void* (*create)();
    int (*reserve_vertices)(void*, int);
    void (*reset)(void*);
    void (*free)(void**);
    int (*add_edge)(void*, int, int, int, int);
    int (*embed)(void*, unsigned);
    int (*restore_names)(void*);
    int (*first_edge)(void*, int);
    int (*next_edge)(void*, int);
    int (*neighbour)(void*, int);
};

class Planar : public Rule {
public:
    static constexpr bool kFollows = false;
    explicit Planar(const PlanaritySuite& suite) : suite_(suite) {}
    Planar(const Planar&) = delete;
    ~Planar() override { suite_.free(&graph_); }

    bool objects(const Known& known, bool whole, Clause* reason, Effort& effort) override;

private:
    bool embeds(const Adjacency& graph, int order);
    void keep_obstruction(int order);

    const PlanaritySuite suite_;
    void* graph_ = nullptr;
    Adjacency planar_ = {};                // the last graph that was
    std::vector<Adjacency> obstructions_;  // the last few
    std::size_t found_ = 0;
};

}  // namespace isobreak
