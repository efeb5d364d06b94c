// What a solver writes for a certificate, as DIMACS lines with the user's variables.
#pragma once

#include <string>
#include <unordered_set>

#include "../rules/known.hpp"

namespace isobreak {

class Record {
public:
    explicit Record(const std::vector<int>& names) {
        for (const int name : names)
            for (const int sign : {1, -1}) words_.push_back(std::to_string(sign * name) + ' ');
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

    void write(Span<Literal> clause, std::string& text) const {
        for (const Literal literal : clause) text += words_[literal];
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
    Clause sorted_;
    std::unordered_set<std::uint64_t> written_;
};

}  // namespace isobreak
