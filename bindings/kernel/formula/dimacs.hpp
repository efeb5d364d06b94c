// The lines of a DIMACS file that hold only literals. Every other line is left to the caller.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "../common/clauses.hpp"
#include "../common/effort.hpp"

namespace isobreak::formula {

class ClauseReader {
public:
    // Lines end in a line feed, and count from 1. The text must outlive the reader.
    ClauseReader(std::string_view text, std::size_t first_line);

    // Reads up to the next line with anything but literals, and returns that.
    std::optional<std::string_view> read(Effort& effort);
    // Takes these words for the current line. False, with nothing changed, unless all are literals.
    bool take(std::string_view words);

    bool is_cut_off() const { return clauses.starts.back() < clauses.literals.size(); }

    Clauses clauses;
    // The current line, the last with a literal, the first with an empty clause, and the first that
    // ends inside a clause. 0 is none.
    std::size_t line = 0, last_line = 0, empty_line = 0, open_line = 0;

private:
    std::string_view next_line();

    std::string_view rest_;
    std::vector<int> numbers_;
};

// Hands over some lines at a time, with a line feed between two.
void write_clauses(const ClauseView& clauses, const std::function<void(std::string_view)>& write);

}  // namespace isobreak::formula
