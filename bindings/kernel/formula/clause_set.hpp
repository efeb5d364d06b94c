// Clauses as a set of sets. Repeats and tautologies are left out.
#pragma once

#include <algorithm>

#include "../common/effort.hpp"
#include "clauses.hpp"

namespace isobreak {

inline std::uint64_t mix(std::uint64_t x) {
    x = (x ^ x >> 31 ^ 0x2545f4914f6cdd1d) * 0x9e3779b97f4a7c15;
    x = (x ^ x >> 29) * 0xbf58476d1ce4e5b9;
    return x ^ x >> 32;
}

class ClauseSet {
public:
    ClauseSet(const Clauses& given, int variables, Effort& effort) : marks_(slot(-variables) + 1) {
        std::size_t capacity = 2;
        while (capacity < 2 * given.size()) capacity *= 2;
        table_.resize(capacity);
        clauses_.literals.reserve(given.literals.size());
        for (std::size_t at = 0; at < given.size(); ++at) {
            effort.spend(20 + given[at].size());
            if (!load(given[at])) continue;
            Entry& entry = find();
            if (entry.number) continue;
            clauses_.add(loaded_);
            entry = {static_cast<std::uint32_t>(clauses_.size()), check()};
        }
    }

    const Clauses& clauses() const { return clauses_; }
    bool contains(Span<int> clause) { return !load(clause) || find().number; }

private:
    struct Entry {
        std::uint32_t number, check;  // the number counts from 1
    };

    // Marks the literals, so that clauses compare without sorting. False for a tautology.
    bool load(Span<int> clause) {
        for (const int literal : loaded_) marks_[slot(literal)] = false;
        loaded_.clear();
        hash_ = 0;
        for (const int literal : clause) {
            if (marks_[slot(-literal)]) return false;
            if (marks_[slot(literal)]) continue;
            marks_[slot(literal)] = true;
            loaded_.push_back(literal);
            hash_ += mix(literal);
        }
        return true;
    }

    std::uint32_t check() const { return static_cast<std::uint32_t>(hash_ >> 32); }

    // The entry of the loaded clause, or the empty one where it would go.
    Entry& find() {
        for (std::size_t at = hash_;; ++at) {
            Entry& entry = table_[at & (table_.size() - 1)];
            if (!entry.number) return entry;
            if (entry.check != check()) continue;
            const Span<int> other = clauses_[entry.number - 1];
            const auto marked = [&](int literal) { return marks_[slot(literal)]; };
            if (other.size() == loaded_.size() && std::all_of(other.begin(), other.end(), marked))
                return entry;
        }
    }

    Clauses clauses_;
    std::vector<Entry> table_;
    std::vector<char> marks_;
    std::vector<int> loaded_;
    std::uint64_t hash_ = 0;
};

}  // namespace isobreak
