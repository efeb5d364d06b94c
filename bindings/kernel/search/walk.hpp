// The orderly walk: every lex-leader that satisfies a formula, in the order of the tree.
//
// Each thread walks the whole top of the tree, and takes its share of the
// subtrees below `split`. The results are merged by subtree, so their order does
// not depend on the threads, and a thread that is far ahead waits.
#pragma once

#include <deque>

#include "tree.hpp"

namespace isobreak {

class Walk {
public:
    Walk(const Problem& problem, int threads, int split);

    // The next graphs, perhaps none, in graph6. One that starts with ! still needs a SAT call.
    std::vector<std::string> advance(Workers& workers);
    bool finished() const;

private:
    struct Walker {
        Tree tree;
        bool descend = true, done = false;
        std::size_t subtree = 0;
        std::deque<std::pair<std::size_t, std::string>> found = {};
    };

    void work(std::size_t index, Workers& workers);

    const int order_, split_;
    const bool complement_;
    std::vector<Walker> walkers_;
};

}  // namespace isobreak
