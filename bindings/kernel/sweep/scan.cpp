#include "scan.hpp"

#include "outline.hpp"
#include "witnesses.hpp"

namespace isobreak::sweep {

constexpr int kSomeLeftovers = 4;

Scan::Scan(const Symmetries& symmetries, const ScanRequest& request)
    : symmetries_(symmetries),
      kind_(request.kind),
      order_(request.order),
      kept_(request.kept),
      matchers_(matchers_of(request.patterns, order_)) {}

std::vector<Word> Scan::run(const Graph* begin, const Graph* end, Workers& workers) const {
    std::vector<std::vector<Graph>> parents;
    Outline outline(order_);
    for (const Graph* next; begin != end; begin = next) {
        next = begin + std::min<std::size_t>(Block::kParents, end - begin);
        parents.emplace_back(begin, next);
        outline.add(begin, next);
    }
    std::vector<Indices> patterns(parents.size());
    for (unsigned each = 0; each < matchers_.size(); ++each)
        outline.for_each_block(matchers_[each],
                               [&](std::size_t block) { patterns[block].push_back(each); });

    std::vector<Word> found;
    for (std::size_t index = 0; index < parents.size(); ++index) {
        Block block(order_, std::move(parents[index]));
        if (kind_ == ScanRequest::survivors)
            find_survivors(block, patterns[index], found, workers);
        else if (kind_ == ScanRequest::sole_covers)
            find_sole_covers(block, patterns[index], found);
        else
            find_leftovers(block, patterns[index], found);
        workers.done += block.parents().size();
        workers.safe_point();
    }
    return found;
}

void Scan::find_survivors(Block& block, const Indices& patterns, std::vector<Word>& found,
                          Workers& workers) const {
    for (const unsigned pattern : patterns) block.remove(matchers_[pattern]);
    keep_survivors(symmetries_, order_, block, workers);
    found.insert(found.end(), block.bits.begin(), block.bits.end());
}

void Scan::find_sole_covers(const Block& block, const Indices& patterns,
                            std::vector<Word>& found) const {
    std::vector<Word> once(block.bits.size()), twice(block.bits.size());
    Indices present;
    for (const unsigned pattern : patterns) {
        bool covers_first = false;
        block.for_each_match(matchers_[pattern], [&](std::size_t word, Word mask) {
            covers_first |= (mask & ~once[word]) != 0;
            twice[word] |= once[word] & mask;
            once[word] |= mask;
        });
        if (covers_first) present.push_back(pattern);
    }
    for (const unsigned pattern : present) {
        bool seen = false;
        block.for_each_match(matchers_[pattern], [&](std::size_t word, Word mask) {
            if (seen || !(mask &= ~twice[word])) return;
            found.insert(found.end(), {block.graph(word, lowest_bit(mask)), pattern});
            seen = true;
        });
    }
}

void Scan::find_leftovers(Block& block, const Indices& patterns, std::vector<Word>& found) const {
    for (const unsigned pattern : patterns)
        if (kept_[pattern]) block.remove(matchers_[pattern]);
    for (const unsigned pattern : patterns) {
        if (kept_[pattern]) continue;
        int given = 0;
        block.for_each_match(matchers_[pattern], [&](std::size_t word, Word mask) {
            mask &= block.bits[word];
            if (kind_ == ScanRequest::some_leftovers && mask)
                mask = ++given > kSomeLeftovers ? 0 : mask & -mask;
            for_each_bit(mask, [&](int bit) {
                found.insert(found.end(), {block.graph(word, bit), pattern});
            });
        });
    }
}

Scanner on_threads(const Symmetries& symmetries, Workers& workers) {
    return [symmetries, &workers](const ScanRequest& request, const std::vector<Graph>& parents,
                                  const TakeResult& take) {
        const Scan scan(symmetries, request);
        const Pieces pieces(parents.size());
        workers.done = 0, workers.total = parents.size();
        workers.run(pieces.count(), [&](std::size_t piece) {
            const Graph* first = parents.data();
            take(piece, scan.run(first + pieces.begin(piece), first + pieces.end(piece), workers));
        });
    };
}

std::vector<Incidence> scan_incidences(const Scanner& scanner, const ScanRequest& request,
                                       const std::vector<Graph>& parents) {
    std::vector<std::vector<Word>> by_piece(Pieces(parents.size()).count());
    scanner(request, parents, [&](std::size_t piece, std::vector<Word> found) {
        by_piece.at(piece) = std::move(found);
    });
    std::vector<Incidence> all;
    for (const auto& found : by_piece)
        for (std::size_t at = 0; at + 1 < found.size(); at += 2) {
            if (found[at + 1] >= request.patterns.size()) throw BadPiece();
            all.emplace_back(found[at], found[at + 1]);
        }
    return all;
}

}  // namespace isobreak::sweep
