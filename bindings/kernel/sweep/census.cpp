#include "census.hpp"

#include "witnesses.hpp"

namespace isobreak::sweep {
namespace {

// Takes graphs out of a block of the given order.
using Filter = std::function<void(int order, Block&)>;

// Visits, in a fixed order within each piece, the graphs that pass the filter at every order.
class Traversal {
public:
    // Hears of a block of the last order. Returns false to end the piece.
    using Visit = std::function<bool(const Block&)>;

    Traversal(int order, Filter filter, Workers& workers)
        : last_order_(order), filter_(std::move(filter)), workers_(workers) {
        // The first orders are listed in full, until there is enough to share among threads.
        for (; first_order_ < last_order_ && count_blocks(roots_) < 16; ++first_order_) {
            std::vector<Graph> children;
            for (std::size_t index = 0; index < count_blocks(roots_); ++index) {
                Block block = block_of(first_order_, roots_, index);
                filter_(first_order_, block);
                block.append_graphs(children);
            }
            roots_ = std::move(children);
        }
        workers.total = pieces();
    }

    std::size_t pieces() const { return count_blocks(roots_); }

    void run(std::size_t piece, const Visit& visit) const {
        descend(first_order_, block_of(first_order_, roots_, piece), visit);
        ++workers_.done;
    }

private:
    bool descend(int order, Block block, const Visit& visit) const {
        workers_.safe_point();
        filter_(order, block);
        if (order == last_order_) return visit(block);
        std::vector<Graph> children;
        block.append_graphs(children);
        for (std::size_t index = 0; index < count_blocks(children); ++index)
            if (!descend(order + 1, block_of(order + 1, children, index), visit)) return false;
        return true;
    }

    int first_order_ = 2;
    const int last_order_;
    const Filter filter_;
    Workers& workers_;
    std::vector<Graph> roots_ = {0};
};

// The first in the order of the traversal, whichever thread gets to one first.
std::optional<Graph> first_graph(const Traversal& traversal, Workers& workers) {
    std::vector<std::optional<Graph>> found(traversal.pieces());
    std::atomic<std::size_t> bound{found.size()};  // no later piece can hold the first
    workers.run(found.size(), [&](std::size_t piece) {
        if (piece > bound) return;
        traversal.run(piece, [&](const Block& block) {
            std::vector<Graph> graphs;
            block.append_graphs(graphs);
            if (!graphs.empty()) found[piece] = graphs.front(), bound = piece;
            return graphs.empty() && piece < bound;
        });
    });
    const auto first =
        std::find_if(found.begin(), found.end(), [](auto graph) { return graph.has_value(); });
    return first == found.end() ? std::nullopt : *first;
}

Filter removing(const std::vector<Cells>& patterns) {
    std::vector<std::vector<Matcher>> by_order(kMaxOrder + 1);
    for (const Cells& cells : patterns) {
        int order = 2;
        for (int here = 0; here < static_cast<int>(cells.size()); ++here)
            while (cells[here] != here && here >= edge_count(order)) ++order;
        by_order[order].emplace_back(cells, order);
    }
    return [by_order = std::move(by_order)](int order, Block& block) {
        for (const Matcher& matcher : by_order[order]) block.remove(matcher);
    };
}

// Keeps in the block just those graphs that `take` would take out.
template <class Take>
void keep_what_is_taken(Block& block, Take take) {
    const std::vector<Word> before = block.bits;
    take();
    for (std::size_t word = 0; word < before.size(); ++word) block.bits[word] ^= before[word];
}

}  // namespace

std::uint64_t count_left(int order, const std::vector<Cells>& patterns, Workers& workers) {
    const Traversal traversal(order, removing(patterns), workers);
    std::atomic<std::uint64_t> total{0};
    workers.run(traversal.pieces(), [&](std::size_t piece) {
        traversal.run(piece, [&](const Block& block) { return total += block.size(), true; });
    });
    return total;
}

std::optional<Graph> find_uncovered_copy(int order, const std::vector<Cells>& patterns,
                                         const Parts& parts, Workers& workers) {
    const Filter remove_covered = removing(patterns);
    const auto filter = [&](int here, Block& block) {
        remove_covered(here, block);
        if (here == order)
            keep_what_is_taken(block,
                               [&] { keep_survivors({Layer::all, parts}, order, block, workers); });
    };
    return first_graph(Traversal(order, filter, workers), workers);
}

std::optional<Graph> find_covered_leader(int order, const std::vector<Cells>& patterns,
                                         const Parts& parts, Workers& workers) {
    std::vector<Matcher> matchers;
    for (const Cells& cells : patterns) matchers.emplace_back(cells, order);
    const auto filter = [&](int here, Block& block) {
        if (here == order)
            keep_what_is_taken(block, [&] {
                for (const Matcher& matcher : matchers) block.remove(matcher);
            });
        keep_survivors({Layer::all, parts}, here, block, workers);
    };
    return first_graph(Traversal(order, filter, workers), workers);
}

}  // namespace isobreak::sweep
