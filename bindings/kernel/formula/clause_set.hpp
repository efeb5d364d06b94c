// Clauses as a set of sets. Repeats and tautologies are left out.
#pragma once

#include <algorithm>
#include <utility>

#include "../common/clauses.hpp"
#include "../common/effort.hpp"

namespace isobreak::formula {

inline std::uint64_t mix(std::uint64_t x) {
    x = (x ^ x >> 31 ^ 0x2545f4914f6cdd1d) * 0x9e3779b97f4a7c15;
    x = (x ^ x >> 29) * 0xbf58476d1ce4e5b9;
    return x ^ x >> 32;
}

// A large set waits for memory most of the time. So clauses come in batches, and the places of a
// whole batch are fetched before the first is needed.
class ClauseSet {
public:
    static constexpr std::size_t kBatch = 32;

    ClauseSet(const ClauseView& given, int variables, Effort& effort)
        : marks_(slot(-variables) + 1) {
        std::size_t capacity = 2;
        while (2 * capacity < 3 * given.sizes.size()) capacity *= 2;
        table_.resize(capacity);
        clauses_.literals.reserve(given.literals.size());
        clauses_.starts.reserve(given.sizes.size() + 1);
        std::vector<Span<int>> batch;
        given.for_each([&](Span<int> clause) {
            effort.spend(20 + clause.size());
            batch.push_back(clause);
            if (batch.size() == kBatch) insert(batch), batch.clear();
        });
        insert(batch);
    }

    const Clauses& clauses() const { return clauses_; }

    // For a clause with no literal twice, and no tautology.
    bool contains(Span<int> clause) { return find(clause, hash_of(clause)).number; }

    // Calls `lacks` with each such clause of the batch that is not in the set.
    template <class Lacks>
    void look_up(const Clauses& batch, Lacks lacks) {
        hashes_.resize(batch.size());
        for (std::size_t at = 0; at < batch.size(); ++at)
            __builtin_prefetch(&home(hashes_[at] = hash_of(batch[at])));
        for (const std::uint64_t hash : hashes_) __builtin_prefetch(&clauses_.starts[likely(hash)]);
        for (const std::uint64_t hash : hashes_)
            __builtin_prefetch(clauses_.literals.data() + clauses_.starts[likely(hash)]);
        for (std::size_t at = 0; at < batch.size(); ++at)
            if (!find(batch[at], hashes_[at]).number) lacks(batch[at]);
    }

private:
    struct Entry {
        std::uint32_t number, check;  // the number counts from 1
    };

    static std::uint64_t hash_of(Span<int> clause) {
        std::uint64_t hash = 0;
        for (const int literal : clause) hash += mix(literal);
        return hash;
    }
    static std::uint32_t check_of(std::uint64_t hash) { return hash >> 32; }
    Entry& home(std::uint64_t hash) { return table_[hash & (table_.size() - 1)]; }

    void insert(const std::vector<Span<int>>& batch) {
        hashes_.resize(batch.size());
        for (std::size_t at = 0; at < batch.size(); ++at)
            __builtin_prefetch(&home(hashes_[at] = hash_of(batch[at])));
        for (std::size_t at = 0; at < batch.size(); ++at) {
            Span<int> clause = batch[at];
            if (!mark(clause)) {
                if (!simplify(clause)) continue;
                hashes_[at] = hash_of(clause = simpler_);
            }
            Entry& entry = find(clause, hashes_[at]);
            if (entry.number) continue;
            clauses_.add(clause);
            entry = {static_cast<std::uint32_t>(clauses_.size()), check_of(hashes_[at])};
        }
    }

    // Marks just these literals, so that clauses compare without sorting. False if a variable
    // occurs twice.
    bool mark(Span<int> clause) {
        const std::uint64_t stamp = ++stamp_;
        bool twice = false;
        for (const int literal : clause) {
            twice |= marks_[slot(literal)] == stamp || marks_[slot(literal) ^ 1] == stamp;
            marks_[slot(literal)] = stamp;
        }
        return !twice;
    }

    // Leaves the clause without its repeats in `simpler_`. False for a tautology.
    bool simplify(Span<int> clause) {
        ++stamp_;
        simpler_.clear();
        for (const int literal : clause) {
            if (marks_[slot(-literal)] == stamp_) return false;
            if (std::exchange(marks_[slot(literal)], stamp_) != stamp_) simpler_.push_back(literal);
        }
        return true;
    }

    // The index of the first clause with this hash, or else 0.
    std::size_t likely(std::uint64_t hash) {
        for (std::uint64_t at = hash; home(at).number; ++at)
            if (home(at).check == check_of(hash)) return home(at).number - 1;
        return 0;
    }

    // The entry of the clause, or the empty one where it would go.
    Entry& find(Span<int> clause, std::uint64_t hash) {
        for (std::uint64_t at = hash;; ++at) {
            Entry& entry = home(at);
            if (!entry.number) return entry;
            if (entry.check == check_of(hash) && same(clause, clauses_[entry.number - 1]))
                return entry;
        }
    }

    bool same(Span<int> clause, Span<int> stored) {
        if (clause.size() != stored.size()) return false;
        mark(clause);
        const auto marked = [&](int literal) { return marks_[slot(literal)] == stamp_; };
        return std::all_of(stored.begin(), stored.end(), marked);
    }

    Clauses clauses_;
    std::vector<Entry> table_;
    std::vector<std::uint64_t> marks_, hashes_;
    std::uint64_t stamp_ = 0;
    std::vector<int> simpler_;
};

}  // namespace isobreak::formula
