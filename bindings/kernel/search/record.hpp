// What a solver writes for a certificate, as DIMACS lines with the user's variables.
#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>

#include "../rules/known.hpp"

namespace isobreak {

class Record {
public:
    // Two literals may have one name: in a tournament, an arc is the negation of the arc back.
    explicit Record(const std::vector<int>& names) {
        std::unordered_map<int, Literal> firsts;
        for (const int name : names)
            for (const int named : {name, -name}) {
                first_.push_back(firsts.emplace(named, first_.size()).first->second);
                words_.push_back(std::to_string(named) + ' ');
            }
        written_in_.resize(words_.size());
    }

    void derive(Span<Literal> clause) { write(clause, proof); }
    void forget(Span<Literal> clause) { proof += "d ", write(clause, proof); }
    void use_reason(Span<Literal> clause) {
        if (is_new(clause)) write(sorted_, reasons);
    }
    void use_witness(Span<Literal> clause, const Permutation& images) {
        if (!is_new(clause)) return;
        write(sorted_, breaks);
        for (const int image : images) permutations += std::to_string(image + 1) + ' ';
        permutations.back() = '\n';
    }

    std::string proof, reasons, breaks, permutations;

private:
    static constexpr std::size_t kMostRemembered = 1 << 21;

    void write(Span<Literal> clause, std::string& text) {
        ++lines_;
        for (const Literal literal : clause)
            if (std::exchange(written_in_[first_[literal]], lines_) != lines_)
                text += words_[literal];
        text += "0\n";
    }

    // A clause that is written twice does no harm. One that is left out only fails the check.
    bool is_new(Span<Literal> clause) {
        sorted_.assign(clause.begin(), clause.end());
        std::sort(sorted_.begin(), sorted_.end());
        sorted_.erase(std::unique(sorted_.begin(), sorted_.end()), sorted_.end());
        std::uint64_t hash = 1;
        for (const Literal literal : sorted_)
            hash = (hash + literal) * 0x9e3779b97f4a7c15, hash ^= hash >> 29;
        if (written_.size() == kMostRemembered) written_.clear();
        return written_.insert(hash).second;
    }

    std::vector<std::string> words_;
    std::vector<Literal> first_;  // with the same name
    std::vector<std::uint64_t> written_in_;
    std::uint64_t lines_ = 0;
    Clause sorted_;
    std::unordered_set<std::uint64_t> written_;
};

}  // namespace isobreak
