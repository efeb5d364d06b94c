// Unit propagation as release 0.2.0 had it. What it answers is frozen; see starts.cpp.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <unordered_map>

#include "../common/effort.hpp"
#include "../common/clauses.hpp"

namespace isobreak::compat {

class Propagator {
public:
    // Twice a variable, plus one if it is negated. The edges are the first variables, and the
    // others follow in the order in which the clauses name them.
    using Literal = unsigned;

    Propagator(const Clauses& clauses, int edges, Effort& effort) : effort_(effort) {
        std::unordered_map<int, unsigned> numbers;
        const auto literal_of = [&](int dimacs) {
            const unsigned variable = numbers.emplace(abs(dimacs), numbers.size()).first->second;
            watches_.resize(2 * numbers.size());
            return 2 * variable + (dimacs < 0);
        };
        for (int edge = 1; edge <= edges; ++edge) literal_of(edge);
        std::vector<Literal> units;
        for (std::size_t at = 0; at < clauses.size(); ++at) {
            std::vector<Literal> clause;
            for (const int literal : clauses[at]) clause.push_back(literal_of(literal));
            effort.spend(clause.size());
            std::sort(clause.rbegin(), clause.rend());
            clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
            if (clause.empty()) contradictory = true;
            if (clause.size() == 1) units.push_back(clause[0]);
            if (clause.size() < 2) continue;
            for (const int place : {0, 1}) watches_[clause[place]].push_back(clauses_.size());
            clauses_.push_back(std::move(clause));
        }
        true_.resize(watches_.size());
        for (const Literal unit : units) contradictory = contradictory || !assign(unit);
    }

    // Makes the literal true, with all that follows. On a conflict, the caller must undo.
    bool assign(Literal literal) {
        if (!is_open(literal)) return true_[literal];
        std::size_t next = mark();
        for (push(literal); next < mark(); ++next)
            if (!visit_watches(trail_[next] ^ 1)) return false;
        return true;
    }
    std::size_t mark() const { return trail_.size(); }
    void undo(std::size_t to) {
        for (; mark() > to; trail_.pop_back()) true_[trail_.back()] = false;
    }

    // Whether backtracking, false before true, shows within 100 conflicts that there is no model.
    bool is_soon_refuted() {
        const std::size_t start = mark();
        std::vector<std::pair<Literal, std::size_t>> decisions;
        int conflicts = 0;
        for (Literal next = 1; 2 * mark() < true_.size(); next += 2) {
            if (!is_open(next)) continue;
            decisions.emplace_back(next, mark());
            for (bool consistent = assign(next); !consistent; consistent = assign(next ^ 1)) {
                if (decisions.empty() || ++conflicts > 100) {
                    undo(start);
                    return decisions.empty();
                }
                next = decisions.back().first;
                undo(decisions.back().second);
                decisions.pop_back();
            }
        }
        undo(start);
        return false;
    }

    bool contradictory = false;

private:
    bool is_open(Literal literal) const { return !true_[literal] && !true_[literal ^ 1]; }
    void push(Literal literal) {
        true_[literal] = true;
        trail_.push_back(literal);
    }

    bool visit_watches(Literal falsified) {
        std::vector<std::size_t>& watches = watches_[falsified];
        effort_.spend(1 + watches.size());
        for (std::size_t at = watches.size(); at--;) {
            std::vector<Literal>& clause = clauses_[watches[at]];
            if (clause[0] == falsified) std::swap(clause[0], clause[1]);
            if (true_[clause[0]]) continue;
            const auto free = std::find_if(clause.begin() + 2, clause.end(),
                                           [&](Literal each) { return !true_[each ^ 1]; });
            if (free == clause.end()) {
                if (!is_open(clause[0])) return false;
                push(clause[0]);
                continue;
            }
            std::swap(clause[1], *free);
            watches_[clause[1]].push_back(watches[at]);
            watches[at] = watches.back();
            watches.pop_back();
        }
        return true;
    }

    Effort& effort_;
    std::vector<std::vector<Literal>> clauses_;
    std::vector<std::vector<std::size_t>> watches_;
    std::vector<char> true_;
    std::vector<Literal> trail_;
};

}  // namespace isobreak::compat
