// A formula cut at some given variables. The other variables are helpers, and the clauses that
// helpers link form a block. A clause with no helper is plain.
#pragma once

#include "clause_set.hpp"

namespace isobreak::formula {

class Blocks {
public:
    Blocks(const ClauseView& clauses, const std::vector<int>& given, Effort& effort);

    std::size_t size() const { return blocks_.size(); }
    const std::vector<int>& helpers(std::size_t block) const { return blocks_.at(block).helpers; }
    std::vector<int> inputs(std::size_t block) const;
    Clauses clauses(const std::vector<std::size_t>& blocks) const;
    Clauses plain() const;

    // A renaming lists the image of each given variable.
    using Renaming = std::vector<int>;

    // The first few images of plain clauses that the formula lacks.
    Clauses missing(const Renaming& renaming, std::size_t limit, Effort& effort);

    // For each block, images of its helpers that make it a block of the formula again. They are
    // empty if none were found, which does not show that there are none.
    std::vector<std::vector<int>> extend(const Renaming& renaming, Effort& effort);

private:
    struct Block {
        std::vector<int> helpers;
        std::vector<std::size_t> clauses;
    };
    using Colors = std::vector<std::uint64_t>;  // by variable

    std::vector<int> by_variable(const Renaming& renaming) const;
    bool has_image(std::size_t clause, const std::vector<int>& images);
    std::uint64_t refine(const Block& block, Colors& colors, Effort& effort);
    bool match(const Block& source, const Block& target, Colors& moved, Colors& own,
               std::vector<int>& images, Effort& effort);

    const std::vector<int> given_;
    const int variables_;
    ClauseSet set_;
    std::vector<char> is_given_;
    std::vector<Block> blocks_;
    std::vector<std::size_t> plain_;
    std::vector<int> image_;
    std::vector<std::uint64_t> sums_;
};

// An equivalent formula with no unit clause on a variable above `shown`.
Clauses without_constants(const Clauses& clauses, int shown, Effort& effort);

}  // namespace isobreak::formula
