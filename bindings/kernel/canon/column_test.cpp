// The test for a witness by columns.
//
// Images are picked in order while the columns tie, as in ../sweep/witness_search.hpp.
// Large solutions are often very symmetric, so this test also uses the
// automorphisms that it meets. It leaves the identity at the last vertex first,
// and then at each earlier one. A branch that ties to the end is an
// automorphism, which maps the branch onto one that has been searched.
#include "orbits.hpp"
#include "witness.hpp"

namespace isobreak::canon {
namespace {

class ColumnTest {
public:
    ColumnTest(const Adjacency& graph, int order, const PartMasks& parts, Images& images,
               Effort& effort)
        : graph_(graph),
          order_(order),
          parts_(parts),
          images_(images),
          effort_(effort),
          orbits_(order) {
        for (int j = 0; j < order; ++j) {
            images_[j] = j;
            earlier_twins_[j] = 0;
            for (int i = 0; i < j; ++i)
                earlier_twins_[j] |= Word{row_difference(graph, i, j, order) == 0} << i;
            earlier_twins_[j] &= parts[j];
        }
        effort.spend(cost::kFindTwins(edge_count(order)));
    }

    bool run() {
        for (int column = order_ - 2; column >= 0; --column) {
            const Word unused = first_vertices(order_) & ~first_vertices(column);
            Word tied = unused & parts_[column];
            if (compare(column, tied)) return true;
            for (tied &= ~bit(column); tied; tied &= tied - 1) {
                const int image = lowest_bit(tied);
                if (!orbits_.is_least(image) || (earlier_twins_[image] & unused)) continue;
                images_[column] = image;
                if (place(column + 1, unused ^ bit(image)) == kSmaller) return true;
            }
        }
        return false;
    }

private:
    Outcome place(int column, Word unused) {
        if (column == order_) {
            orbits_.join(images_);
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
        effort_.spend(cost::kColumn(column));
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

    const Adjacency& graph_;
    const int order_;
    const PartMasks& parts_;
    Images& images_;
    Effort& effort_;
    Orbits orbits_;
    Word earlier_twins_[kMaxSearchOrder];
};

}  // namespace

bool find_column_witness(const Adjacency& graph, int order, const PartMasks& parts, Images& images,
                         Effort& effort) {
    return ColumnTest(graph, order, parts, images, effort).run();
}

}  // namespace isobreak::canon
