#include "dimacs.hpp"

#include <algorithm>
#include <charconv>
#include <climits>

namespace isobreak {

constexpr std::size_t kLongestWord = 20;

ClauseReader::ClauseReader(std::string_view text, std::size_t first_line) : rest_(text) {
    while (line + 1 < first_line && !rest_.empty()) next_line();
}

std::string_view ClauseReader::next_line() {
    const std::string_view text = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(text.size() + 1, rest_.size()));
    ++line;
    return text;
}

std::optional<std::string_view> ClauseReader::read(Effort& effort) {
    while (!rest_.empty()) {
        const std::string_view text = next_line();
        effort.spend(1 + text.size());
        if (!take(text)) return text;
    }
    return std::nullopt;
}

bool ClauseReader::take(std::string_view words) {
    const auto is_blank = [&](std::size_t at) { return words[at] == ' ' || words[at] == '\t'; };
    numbers_.clear();
    for (std::size_t at = 0; at < words.size();) {
        if (is_blank(at)) {
            ++at;
            continue;
        }
        const std::size_t start = at;
        const bool negative = words[at] == '-', has_sign = negative || words[at] == '+';
        long long value = 0;
        for (at += has_sign; at < words.size() && !is_blank(at); ++at) {
            if (words[at] < '0' || words[at] > '9') return false;
            if ((value = 10 * value + (words[at] - '0')) > INT_MAX) return false;
        }
        if (at - start > kLongestWord || (has_sign && !value)) return false;
        numbers_.push_back(static_cast<int>(negative ? -value : value));
    }
    for (const int number : numbers_) {
        if (number) clauses.literals.push_back(number);
        if (!number && !is_cut_off() && !empty_line) empty_line = line;
        if (!number) clauses.end_clause();
    }
    if (!numbers_.empty()) last_line = line;
    if (is_cut_off() && !open_line) open_line = line;
    return true;
}

std::string clause_text(const Clauses& clauses, std::size_t first, std::size_t last) {
    std::string text;
    char digits[12];
    for (std::size_t at = first; at < last; ++at) {
        for (const int literal : clauses[at])
            text.append(digits, std::to_chars(digits, std::end(digits), literal).ptr) += ' ';
        text += at + 1 < last ? "0\n" : "0";
    }
    return text;
}

}  // namespace isobreak
