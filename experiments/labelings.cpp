// For each graph6 line on standard input, prints how many orderings of its vertices the layers
// ct, t, ci, di, i and all leave. It works from their definitions, and uses no pattern.

#include <algorithm>
#include <array>
#include <iostream>
#include <numeric>
#include <string>
#include <vector>

namespace {

constexpr int max_order = 62, unset = -1;
enum Layer { ct, t, ci, di, involutions, all };

class Orderings {
public:
    std::array<long long, all + 1> left{};

    explicit Orderings(const std::string& graph6) : order(graph6[0] - 63), vertex(order) {
        for (int j = 1, bit = 0; j < order; ++j)
            for (int i = 0; i < j; ++i, ++bit)
                joined[i][j] = joined[j][i] = (graph6[1 + bit / 6] - 63) >> (5 - bit % 6) & 1;
        std::iota(vertex.begin(), vertex.end(), 0);
        image.fill(unset);
        extend(0);
    }

private:
    int order;
    bool joined[max_order][max_order]{};
    std::vector<int> vertex;  // at each place
    std::array<int, max_order> image;
    std::vector<char> edge_list, smallest;

    bool edge(int i, int j) const { return joined[vertex[i]][vertex[j]]; }

    // Negative if the column of place `a` is below that of `b`, in their first `rows` entries.
    int compare(int a, int b, int rows) const {
        for (int i = 0; i < rows; ++i)
            if (int difference = edge(i, a) - edge(i, b)) return difference;
        return 0;
    }

    // Every layer demands that the next vertex have the smallest column of those that remain.
    void extend(int place) {
        if (place == order) return count();
        int best = place;
        for (int other = place + 1; other < order; ++other)
            if (compare(other, best, place) < 0) best = other;
        for (int other = best; other < order; ++other) {
            if (compare(other, best, place) != 0) continue;
            std::swap(vertex[place], vertex[other]);
            extend(place + 1);
            std::swap(vertex[place], vertex[other]);
        }
    }

    void count() {
        for (Layer layer : {ct, t, ci, di, involutions}) {
            if (improves(layer, 0, unset)) return;
            ++left[layer];
        }
        edge_list.clear();
        for (int j = 1; j < order; ++j)
            for (int i = 0; i < j; ++i) edge_list.push_back(edge(i, j));
        if (left[all] == 0 || edge_list < smallest) smallest = edge_list, left[all] = 0;
        left[all] += edge_list == smallest;
    }

    // Whether `image`, which ties before `place`, extends to a permutation that makes the graph
    // smaller. `reach` is the larger place of its last swap.
    bool improves(Layer layer, int place, int reach) {
        if (place == order) return false;
        if (image[place] != unset) return wins(layer, place, reach);
        const bool barred = layer <= t ? reach != unset : layer == di && place < reach;
        const int last = barred ? place : layer == ct || layer == ci ? place + 1 : order;
        for (int other = place; other <= std::min(last, order - 1); ++other) {
            if (image[other] != unset) continue;
            image[place] = other, image[other] = place;
            const bool found = wins(layer, place, other == place ? reach : other);
            image[place] = image[other] = unset;
            if (found) return true;
        }
        return false;
    }

    bool wins(Layer layer, int place, int reach) {
        for (int i = 0; i < place; ++i)
            if (edge(image[i], image[place]) != edge(i, place)) return edge(i, place);
        return improves(layer, place + 1, reach);
    }
};

}  // namespace

int main() {
    for (std::string line; std::cin >> line; std::cout << '\n') {
        const Orderings orderings(line);
        for (long long count : orderings.left) std::cout << count << ' ';
    }
}
