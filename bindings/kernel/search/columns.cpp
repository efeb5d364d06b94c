// The search for a witness by columns.
//
// Images are picked in order while the columns tie, as in ../sweep/witness_search.hpp.
// Large solutions are often very symmetric, so this search also uses the
// automorphisms that it meets. It leaves the identity at the last vertex first,
// and then at each earlier one. A branch that ties to the end is an
// automorphism, which maps the branch onto one that has been searched.
#include "witness.hpp"

namespace isobreak {
namespace {

class Search {
public:
    Search(const Adjacency& graph, int order, const PartMasks& parts, Images& images,
           Effort& effort)
        : graph_(graph), order_(order), parts_(parts), images_(images), effort_(effort) {
        for (int j = 0; j < order; ++j) {
            images_[j] = orbit_[j] = j;
            earlier_twins_[j] = 0;
            for (int i = 0; i < j; ++i)
                earlier_twins_[j] |= Word{row_difference(graph, i, j, order) == 0} << i;
            earlier_twins_[j] &= parts[j];
        }
        effort.spend(edge_count(order) / 2);
    }

    bool run() {
        for (int column = order_ - 2; column >= 0; --column) {
            const Word unused = first_vertices(order_) & ~first_vertices(column);
            Word tied = unused & parts_[column];
            if (compare(column, tied)) return true;
            for (tied &= ~bit(column); tied; tied &= tied - 1) {
                const int image = lowest_bit(tied);
                if (orbit_of(image) != image || (earlier_twins_[image] & unused)) continue;
                images_[column] = image;
                if (place(column + 1, unused ^ bit(image)) == kSmaller) return true;
            }
        }
        return false;
    }

private:
    enum Outcome { kNothing, kSmaller, kAutomorphism };

    Outcome place(int column, Word unused) {
        if (column == order_) {
            for (int vertex = 0; vertex < order_; ++vertex) {
                const int a = orbit_of(vertex), b = orbit_of(images_[vertex]);
                orbit_[std::max(a, b)] = std::min(a, b);
            }
            return kAutomorphism;
        }
        Word tied = unused & parts_[column];
        if (compare(column, tied)) return kSmaller;
        for (; tied; tied &= tied - 1) {
            const int image = lowest_bit(tied);
            if (earlier_twins_[image] & unused) continue;
            images_[column] = image;
            if (const Outcome outcome = place(column + 1, unused ^ bit(image))) return outcome;
        }
        return kNothing;
    }

    // Keeps in `tied` the images that reproduce the column. If one makes it
    // smaller, places that and returns true.
    bool compare(int column, Word& tied) {
        effort_.spend(2 + column / 2);
        Word smaller = 0;
        for (int row = 0; row < column; ++row) {
            const Word wanted = 0 - (graph_[column] >> row & 1);
            const Word differing = tied & (graph_[images_[row]] ^ wanted);
            smaller |= differing & wanted;
            tied ^= differing;
        }
        if (smaller) images_[column] = lowest_bit(smaller);
        return smaller != 0;
    }

    int orbit_of(int vertex) const {
        while (orbit_[vertex] != vertex) vertex = orbit_[vertex];
        return vertex;
    }

    const Adjacency& graph_;
    const int order_;
    const PartMasks& parts_;
    Images& images_;
    Effort& effort_;
    int orbit_[kMaxSearchOrder];
    Word earlier_twins_[kMaxSearchOrder];
};

}  // namespace

bool find_column_witness(const Adjacency& graph, int order, const PartMasks& parts, Images& images,
                         Effort& effort) {
    return Search(graph, order, parts, images, effort).run();
}

}  // namespace isobreak
