// Every solution below some nodes, in the order of the tree, on any number of threads.
//
// A thread takes the first node that waits, explores it for a moment, and puts back what is left
// of it. So a hard subtree is split again and again, and few solutions wait for earlier ones.
#pragma once

#include <map>
#include <set>

#include "tree.hpp"

namespace isobreak::search {

class Walk {
public:
    struct Found {
        std::string lines;
        std::uint64_t count = 0;
    };

    Walk(std::shared_ptr<const Setup> setup, const std::vector<Node>& nodes, Form form);

    // Works for about so many steps on each thread, and returns the steps of all. After an
    // exception, only `take` may be called.
    std::uint64_t advance(std::size_t threads, std::uint64_t steps, Workers& workers);
    // The solutions that nothing unexplored comes before.
    Found take();
    std::vector<Node> waiting() const { return {waiting_.begin(), waiting_.end()}; }
    void report(Statistics& statistics);

    bool learning;

private:
    void work(std::unique_ptr<Tree>& tree, std::uint64_t steps, Workers& workers);

    const std::shared_ptr<const Setup> setup_;
    const Form form_;
    std::vector<std::unique_ptr<Tree>> trees_;
    std::mutex lock_;
    std::condition_variable changed_;
    std::set<Node> waiting_, running_;
    std::map<Node, Found> found_;
    std::size_t held_bytes_ = 0;
    std::uint64_t spent_ = 0, unreported_steps_ = 0;
};

}  // namespace isobreak::search
