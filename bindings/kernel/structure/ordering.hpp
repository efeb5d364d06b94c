// The order in which a search fills the matrix, which also decides which graph of a class leads.
//
// The search always looks for the smallest list of bits. With `complement`, a 0 is a true variable.
// Each color is a layer of bits. A digraph has a layer for the arcs that leave the vertex of a row,
// and one for those that enter it. A tournament is searched as a digraph, and a matrix as a graph
// between its rows and its columns.
//
// By rows, the vertices are renamed so that each part is an interval. The rows of a matrix stay
// rows. Variables keep their numbers, so only what names a vertex to the user needs `vertex`.
#pragma once

#include "../common/adjacency.hpp"
#include "../common/literal.hpp"

namespace isobreak::structure {

class Ordering {
public:
    // A leader gets no smaller if two neighbours in a part are swapped. That compares a chain of
    // pairs of bits. A link is one such pair, and is kept at its later bit.
    struct Link {
        int partner = -1;   // the earlier bit
        int previous = -1;  // in the chain, as 2 * its bit + its place there
    };
    struct Bit {
        int i, j, layer;
        Literal zero;       // true if the bit is 0
        bool starts_stage;  // a stage is a row of one layer, or a column
        Link links[2];      // for the swaps that move j and i
    };
    // A variable stands at (i, j) in the layer of its color, and at (j, i) in the layer `mirror`.
    struct Entry {
        std::uint8_t i, j, color, mirror;
    };

    // `labels` gives the part of each vertex. Only a graph with one color can go by columns.
    Ordering(const Shape& shape, const std::vector<int>& labels, int colors, bool by_rows,
             bool complement);

    int size() const { return static_cast<int>(bits.size()); }
    int rows() const { return bits.empty() ? 0 : bits.back().i + 1; }  // those with bits
    bool is_entry(Literal literal) const { return literal / 2 < entries.size(); }  // or a helper
    Literal literal(int i, int j, int layer, bool present) const {
        return 2 * variables_[(layer * order + i) * order + j] + !present;
    }
    // The links as clauses, one swap after another. Their helpers follow `variables`.
    Clauses sorting_clauses(int variables) const;

    const Shape shape;
    const int order, colors, layers;
    const bool by_rows, complement;
    bool follows_variables = true;  // so its leaders are the lex-leaders
    std::vector<int> vertex;        // the formula's name for each
    PartMasks parts;
    Adjacency partners = {};  // those with which a vertex has an entry
    std::vector<Bit> bits;
    std::vector<Entry> entries;  // by variable
    std::vector<int> bit_of_variable;

private:
    void add_bit(int i, int j, int layer, bool starts_stage);
    void link_bits();

    std::vector<unsigned> variables_;
};

}  // namespace isobreak::structure
