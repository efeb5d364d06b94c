#include "paths.hpp"

namespace isobreak {
namespace {

// Calls `visit` with each layer after the first, the one before it, and all earlier vertices.
// Returns the vertices within `radius` of the root.
template <class Visit>
Word explore(const Adjacency& graph, int root, int radius, Visit visit) {
    Word reached = bit(root);
    for (Word layer = reached; layer && radius-- > 0;) {
        Word next = 0;
        for_each_bit(layer, [&](int v) { next |= graph[v] & ~reached; });
        visit(next, layer, reached);
        reached |= layer = next;
    }
    return reached;
}

Word ball(const Adjacency& graph, int root, int radius) {
    return explore(graph, root, radius, [](Word, Word, Word) {});
}

struct Cut {
    Word side, with_separator;
};

// By Menger's theorem. A path enters a vertex and then leaves it, and an augmenting path may take
// either step of an earlier path backwards.
bool are_joined(const Adjacency& graph, int start, int end, int paths, Cut& cut) {
    int before[kMaxSearchOrder], entered_from[kMaxSearchOrder], left_after[kMaxSearchOrder];
    for (Word used = 0; paths--;) {
        Word entered = bit(start), left = entered;
        for (Word due = left; !(entered >> end & 1);) {
            if (!due) return cut = {left, entered}, false;
            const int v = lowest_bit(due);
            const Word next = (graph[v] | (used & bit(v))) & ~entered;
            due &= due - 1, entered |= next;
            for_each_bit(next, [&](int w) {
                entered_from[w] = v;
                if (const int u = used >> w & 1 ? before[w] : w; !(left >> u & 1))
                    left |= bit(u), due |= bit(u), left_after[u] = w;
            });
        }
        for (int v = entered_from[end]; v != start;) {
            const int w = left_after[v];
            v = before[w] = entered_from[w];
            used = v == w ? used & ~bit(w) : used | bit(w);
        }
    }
    return true;
}

}  // namespace

bool Connectivity::objects(const Known& known, bool, Clause* reason, Effort& effort) {
    const Adjacency graph = known.largest();
    const Word component = ball(graph, 0, known.order);
    Cut cut = {component, component};
    bool found = component != known.all;
    effort.spend(3 * known.order);
    // A separator misses one of the first vertices, and parts the first of those from a later one.
    for (int start = 0; least_ > 1 && start < std::min(least_, known.order); ++start)
        for (int end = start + 1; end < known.order && !found; ++end) {
            if (graph[start] >> end & 1 || count_bits(graph[start] & graph[end]) >= least_)
                continue;
            effort.spend(3 * least_ * known.order);
            found = !are_joined(graph, start, end, least_, cut);
        }
    if (found && reason)
        for_each_bit(cut.side, [&](int v) {
            known.blame(*reason, v, known.all & ~cut.with_separator, false);
        });
    return found;
}

bool DiameterAtMost::objects(const Known& known, bool, Clause* reason, Effort& effort) {
    const Adjacency graph = known.largest();
    for (int root = 0; root < known.order; ++root) {
        effort.spend(known.order);
        const Word far = known.all & ~ball(graph, root, most_);
        if (!far) continue;
        if (!reason) return true;
        // The last layer may have any edges, but for those to the one vertex that stays too far.
        int depth = 0;
        explore(graph, root, most_, [&](Word next, Word layer, Word earlier) {
            const Word beyond = ++depth == most_ ? far & -far : known.all & ~earlier & ~next;
            for_each_bit(layer, [&](int v) { known.blame(*reason, v, beyond, false); });
        });
        return true;
    }
    return false;
}

bool DiameterAtLeast::objects(const Known& known, bool, Clause* reason, Effort& effort) {
    const Adjacency& graph = known.sure[1];
    for (int root = 0; root < known.order; ++root) {
        effort.spend(known.order);
        if (ball(graph, root, least_ - 1) != known.all) return false;
    }
    for (int root = 0; reason && root < known.order; ++root)
        explore(graph, root, least_ - 1, [&](Word next, Word layer, Word) {
            for_each_bit(next, [&](int v) {
                known.blame(*reason, v, bit(lowest_bit(graph[v] & layer)), true);
            });
        });
    return true;
}

bool StronglyConnected::objects(const Known& known, bool, Clause* reason, Effort& effort) {
    effort.spend(6 * known.order);
    for (const bool inward : {false, true}) {
        const Word reached = ball(known.largest(inward), 0, known.order),
                   rest = known.all ^ reached;
        if (rest && reason)
            for_each_bit(reached, [&](int v) { known.blame(*reason, v, rest, false, inward); });
        if (rest) return true;
    }
    return false;
}

// No arc may lead from what j reaches to what reaches i.
bool Acyclic::follow(Known& known, int i, int j, bool present, Effort& effort) {
    if (!present) return true;
    effort.spend(3 * known.order);
    const auto blame_path = [&](Clause& reason, int from, int to) {
        Word layers[kMaxSearchOrder + 1];
        int count = 0;
        explore(known.sure[1], from, known.order, [&](Word, Word layer, Word earlier) {
            if (!(earlier >> to & 1)) layers[count++] = layer;
        });
        while (count--) {
            const int before = lowest_bit(layers[count] & known.seen(true, true)[to]);
            known.blame(reason, before, bit(std::exchange(to, before)), true);
        }
    };
    const Word later = ball(known.sure[1], j, known.order);
    if (later >> i & 1)
        return known.force(i, j, false, [&](Clause& reason) { blame_path(reason, j, i); });
    const Word earlier = ball(known.seen(true, true), i, known.order);
    for_each_bit(later, [&](int last) {
        for_each_bit(earlier & known.open(last), [&](int first) {
            known.force(last, first, false,
                        [&](Clause& reason) { blame_path(reason, first, last); });
        });
    });
    return true;
}

}  // namespace isobreak
