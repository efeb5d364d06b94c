#include "dimacs.hpp"

#include <algorithm>
#include <charconv>
#include <climits>

namespace isobreak::formula {

constexpr std::size_t kLongestWord = 20, kLongestLiteral = 11, kBytesPerText = 512;

ClauseReader::ClauseReader(std::string_view text, std::size_t first_line) : rest_(text) {
    while (line + 1 < first_line && !rest_.empty()) next_line();
    // Room for a typical file. Growing would copy, and room that is never used costs no memory.
    clauses.literals.reserve(rest_.size() / 3);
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

void write_clauses(const ClauseView& clauses, const std::function<void(std::string_view)>& write) {
    std::vector<char> text;
    std::size_t used = 0;
    const auto flush = [&] {
        if (used) write({text.data(), used - 1});
        used = 0;
    };
    clauses.for_each([&](Span<int> clause) {
        const std::size_t room = used + (kLongestLiteral + 1) * clause.size() + 2;
        if (text.size() < room) text.resize(room);
        char* end = text.data() + used;
        for (const int literal : clause) {
            end = std::to_chars(end, end + kLongestLiteral, literal).ptr;
            *end++ = ' ';
        }
        *end++ = '0', *end++ = '\n';
        used = end - text.data();
        if (used >= kBytesPerText) flush();
    });
    flush();
}

}  // namespace isobreak::formula
