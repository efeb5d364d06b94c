// What a solver writes for a certificate, as DIMACS lines with the user's variables.
#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "../common/literal.hpp"
#include "../tuning.hpp"

namespace isobreak::sat {

class Proof {
public:
    // `names` has the user's literal for each variable. Two of them may be the same or opposite.
    explicit Proof(const std::vector<int>& names) {
        std::unordered_map<int, Literal> firsts;
        for (const int name : names)
            for (const int named : {name, -name}) {
                first_.push_back(firsts.emplace(named, first_.size()).first->second);
                words_.push_back(std::to_string(named) + ' ');
            }
        written_in_.resize(words_.size());
    }

    void derive(Span<Literal> clause) { write(clause, steps); }
    void forget(Span<Literal> clause) { write(clause, steps += "d "); }
    void use_reason(Span<Literal> clause) { write_if_new(clause, reasons); }

    // A clause that is written twice does no harm. One that is left out only fails the check.
    bool write_if_new(Span<Literal> clause, std::string& text) {
        sorted_.assign(clause.begin(), clause.end());
        sort_without_repeats(sorted_);
        std::uint64_t hash = 1;
        for (const Literal literal : sorted_) {
            hash = (hash + literal) * 0x9e3779b97f4a7c15;
            hash ^= hash >> 29;
        }
        if (written_.size() == tuning::kClausesRemembered) written_.clear();
        const bool is_new = written_.insert(hash).second;
        if (is_new) write(sorted_, text);
        return is_new;
    }

    std::string steps;    // in DRAT
    std::string reasons;  // the clauses from outside the formula on which those rest

private:
    void write(Span<Literal> clause, std::string& text) {
        ++lines_;
        for (const Literal literal : clause)
            if (std::exchange(written_in_[first_[literal]], lines_) != lines_)
                text += words_[literal];
        text += "0\n";
    }

    std::vector<std::string> words_;
    std::vector<Literal> first_;             // the first literal with the same name
    std::vector<std::uint64_t> written_in_;  // the last line that has this name
    std::uint64_t lines_ = 0;
    Clause sorted_;
    std::unordered_set<std::uint64_t> written_;
};

}  // namespace isobreak::sat
