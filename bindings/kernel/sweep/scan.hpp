// The parts of the sweep that look at each parent alone. A run of parents is a
// piece, which a thread or another machine can take.
#pragma once

#include <stdexcept>

#include "../common/workers.hpp"
#include "../patterns/layer.hpp"
#include "block.hpp"

namespace isobreak::sweep {

using namespace patterns;

struct ScanRequest {
    enum Kind {
        // One bit for each child: set if no pattern covers it and it has no witness.
        survivors,
        // The others give pairs of a child and the index of a pattern that covers it.
        // In each block, a child for each pattern that covers one alone.
        sole_covers,
        // Each child that no kept pattern covers, with each other pattern that does.
        leftovers,
        // A few of those for each block and pattern.
        some_leftovers,
    };

    Kind kind;
    int order;
    const std::vector<Pattern>& patterns;
    std::vector<bool> kept = {};
};

class Scan {
public:
    Scan(const Symmetries& symmetries, const ScanRequest& request);

    std::vector<Word> run(const Graph* begin, const Graph* end, Workers& workers) const;

private:
    using Indices = std::vector<unsigned>;

    void find_survivors(Block& block, const Indices& patterns, std::vector<Word>& found,
                        Workers& workers) const;
    void find_sole_covers(const Block& block, const Indices& patterns,
                          std::vector<Word>& found) const;
    void find_leftovers(Block& block, const Indices& patterns, std::vector<Word>& found) const;

    const Symmetries symmetries_;
    const ScanRequest::Kind kind_;
    const int order_;
    const std::vector<bool> kept_;
    std::vector<Matcher> matchers_;
};

// Runs of whole blocks of parents. The results, joined in order, do not depend on their size.
class Pieces {
public:
    explicit Pieces(std::size_t parents)
        : parents_(parents),
          size_(Block::kParents * std::clamp<std::size_t>(parents / Block::kParents / 64, 1, 16)) {}

    std::size_t count() const { return (parents_ + size_ - 1) / size_; }
    std::size_t begin(std::size_t piece) const { return piece * size_; }
    std::size_t end(std::size_t piece) const { return std::min(begin(piece + 1), parents_); }

private:
    std::size_t parents_, size_;
};

struct BadPiece : std::runtime_error {
    BadPiece()
        : std::runtime_error("a piece of the sweep came back in a form that cannot be right") {}
};

// Hears each piece's result, in any order, and perhaps from several threads at once.
using TakeResult = std::function<void(std::size_t piece, std::vector<Word> result)>;
using Scanner =
    std::function<void(const ScanRequest&, const std::vector<Graph>& parents, const TakeResult&)>;

Scanner on_threads(const Symmetries& symmetries, Workers& workers);

using Incidence = std::pair<Graph, std::size_t>;  // a graph and a pattern that covers it
std::vector<Incidence> scan_incidences(const Scanner& scanner, const ScanRequest& request,
                                       const std::vector<Graph>& parents);

}  // namespace isobreak::sweep
