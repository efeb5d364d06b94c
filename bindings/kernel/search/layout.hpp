// The order in which a search fills the matrix, which also decides which graph of a class leads.
//
// The search always looks for the smallest list of bits. With `complement`, a 0 is a true variable.
// Each color is a layer of bits. A digraph has a layer for the arcs that leave the vertex of a row,
// and one for those that enter it. A tournament is searched as a digraph.
#pragma once

#include "../formula/clauses.hpp"
#include "adjacency.hpp"

namespace isobreak {

// Twice a variable from 0, plus one if it is negated.
using Literal = unsigned;
inline Literal literal_of(int dimacs) { return static_cast<Literal>(slot(dimacs)) - 2; }
inline int dimacs_of(Literal x) { return (x & 1 ? -1 : 1) * static_cast<int>(x / 2 + 1); }

struct Layout {
    // Swapping two neighbours in a part compares pairs of bits in turn. This is one such pair, at
    // its later bit.
    struct Link {
        int partner = -1, previous = -1;  // a bit, and a link as 2 * its bit + its place there
    };
    struct Bit {
        int i, j, layer;
        int mirror;  // the layer that has it at (j, i)
        Literal zero;
        bool starts_stage;  // a stage is a row of one layer, or a column
        Link links[2];
    };

    // `labels` gives the part of each vertex. Only a graph with one color can go by columns.
    Layout(const Shape& shape, const std::vector<int>& labels, int colors, bool by_rows,
           bool complement);

    int size() const { return static_cast<int>(bits.size()); }
    int rows() const { return bits.empty() ? 0 : bits.back().i + 1; }  // those with bits
    int index(int i, int j, int layer) const { return index_[(layer * order + i) * order + j]; }
    // The links as clauses, one swap after another. Their helpers follow `variables`.
    Clauses sorting_clauses(int variables) const;

    const Shape shape;
    const int order, colors, layers;
    const bool by_rows, complement;
    bool follows_cells = true;  // so its leaders are the lex-leaders
    bool skips_repeats = false;  // the test takes equal rows of a matrix as one, in fewer steps
    PartMasks parts = {};     // by rows, the vertices are renamed so that each part is an interval
    std::vector<int> vertex;  // its name in the formula
    std::vector<Bit> bits;
    std::vector<int> bit_of_variable;

private:
    std::vector<int> index_;
};

// What is known of each layer.
struct Partial {
    explicit Partial(const Layout& layout);

    // Sets the bit of an edge's literal, or opens it again.
    void toggle(const Layout& layout, Literal literal) {
        const Layout::Bit& at = layout.bits[layout.bit_of_variable[literal / 2]];
        std::vector<Adjacency>& side = literal == at.zero ? zero : one;
        side[at.layer][at.i] ^= bit(at.j), side[at.mirror][at.j] ^= bit(at.i);
    }

    std::vector<Adjacency> one, zero;
};

PartMasks parts_from(const std::vector<int>& labels);

}  // namespace isobreak
