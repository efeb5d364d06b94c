#include "propagator.hpp"

#include <stdexcept>

namespace isobreak::sat {

Propagator::Propagator(const Clauses& clauses, unsigned variables, Effort& effort)
    : trail(variables), watches_(2 * variables), implied_(2 * variables) {
    if (clauses.highest_variable() > int(variables))
        throw std::invalid_argument("too few variables");
    Clause units, clause;
    for (std::size_t at = 0; at < clauses.size(); ++at) {
        effort.spend(cost::kLoadClause(clauses[at].size()));
        clause.clear();
        for (const int literal : clauses[at]) clause.push_back(literal_of(literal));
        sort_without_repeats(clause);
        // The first variables are assigned first, so watching the last ones saves visits.
        std::reverse(clause.begin(), clause.end());
        const auto opposed = [](Literal a, Literal b) { return (a ^ b) == 1; };
        if (std::adjacent_find(clause.begin(), clause.end(), opposed) != clause.end()) continue;
        if (clause.empty())
            contradictory = true;
        else if (clause.size() == 1)
            units.push_back(clause[0]);
        else
            attach(clause, 0);
    }
    first_added_ = arena_.size();
    for (const Literal unit : units) contradictory = contradictory || !assign(unit, effort);
}

bool Propagator::settle(Effort& effort) {
    contradictory = contradictory || propagate(effort);
    return !contradictory;
}

Reason Propagator::propagate(Effort& effort) {
    Reason conflict;
    do {
        conflict = follow_clauses(effort);
        if (!conflict && theory && !theory->propagate(effort)) conflict = kByTheory;
    } while (!conflict && propagated_ < trail.size());
    if (conflict) ++conflicts;
    return conflict;
}

Reason Propagator::follow_clauses(Effort& effort) {
    const signed char* const values = trail.values();
    unsigned* const arena = arena_.data();
    std::uint64_t steps = 0;
    Reason conflict = kNoReason;
    while (!conflict && propagated_ < trail.size()) {
        const Literal literal = trail[propagated_++], falsified = literal ^ 1;
        steps += cost::kImply(implied_[literal].size());
        for (const Literal other : implied_[literal])
            if (!values[other])
                trail.push(other, 2 * falsified + 1);
            else if (values[other] < 0)
                conflict = 2 * other + 1;
        if (conflict) {
            binary_conflict_[0] = falsified;
            binary_conflict_[1] = conflict / 2;
            break;
        }
        std::vector<Watch>& watches = watches_[falsified];
        Watch *at = watches.data(), *end = at + watches.size();
        steps += cost::kWatch(watches.size());
        while (at != end) {
            if (values[at->blocker] > 0) {
                ++at;
                continue;
            }
            Literal* const first = arena + at->clause;
            assert(first[0] == falsified || first[1] == falsified);
            const Literal other = at->blocker = first[0] ^ first[1] ^ falsified;
            steps += cost::kVisitClause();
            if (values[other] > 0) continue;
            Literal *free = first + 2, *const last = first + first[-1];
            while (free != last && values[*free] < 0) ++free;
            steps += cost::kScanClause(free - first);
            if (free == last) {
                if (values[other]) {
                    conflict = 2 * at->clause;
                    break;
                }
                trail.push(other, 2 * at++->clause);
            } else if (values[*free] > 0) {
                at++->blocker = *free;
            } else {
                first[0] = other;
                first[1] = std::exchange(*free, falsified);
                watches_[first[1]].push_back(*at);
                *at = *--end;
            }
        }
        watches.resize(end - watches.data());
    }
    effort.spend(steps);
    return conflict;
}

Span<Literal> Propagator::clause_of_conflict(Reason conflict) const {
    if (is_binary(conflict)) return {binary_conflict_, binary_conflict_ + 2};
    return conflict == kByTheory ? theory->conflict() : long_clause(conflict);
}

Reason Propagator::attach(const Clause& clause, unsigned note) {
    if (clause.size() == 2) {
        implied_[clause[0] ^ 1].push_back(clause[1]);
        implied_[clause[1] ^ 1].push_back(clause[0]);
        return 2 * clause[1] + 1;
    }
    if (arena_.size() + clause.size() >= kByTheory / 2) throw std::bad_alloc();
    arena_.insert(arena_.end(), {note, static_cast<unsigned>(clause.size())});
    const auto start = static_cast<unsigned>(arena_.size());
    arena_.insert(arena_.end(), clause.begin(), clause.end());
    watches_[clause[0]].push_back({start, clause[1]});
    watches_[clause[1]].push_back({start, clause[0]});
    return 2 * start;
}

std::vector<Propagator::Noted> Propagator::detach_added(Effort& effort) {
    assert(watches_are_sound());
    std::vector<Noted> added;
    for (std::size_t at = first_added_; at < arena_.size(); at += 2 + arena_[at + 1]) {
        const Span<Literal> clause = long_clause(2 * (at + 2));
        effort.spend(cost::kDetach(clause.size()));
        added.push_back({arena_[at], Clause(clause.begin(), clause.end())});
    }
    arena_.resize(first_added_);
    const auto is_added = [&](const Watch& each) { return each.clause >= first_added_; };
    for (std::vector<Watch>& watches : watches_) {
        effort.spend(cost::kDetach(watches.size()));
        watches.erase(std::remove_if(watches.begin(), watches.end(), is_added), watches.end());
    }
    return added;
}

// Each long clause is watched once by each of its first two literals, and by no other.
bool Propagator::watches_are_sound() const {
    std::vector<std::pair<Literal, unsigned>> found, wanted;
    for (Literal literal = 0; literal < watches_.size(); ++literal)
        for (const Watch& each : watches_[literal]) found.emplace_back(literal, each.clause);
    for (unsigned at = 3; at < arena_.size(); at += 2 + arena_[at - 1])
        wanted.insert(wanted.end(), {{arena_[at], at}, {arena_[at + 1], at}});
    std::sort(found.begin(), found.end());
    std::sort(wanted.begin(), wanted.end());
    return found == wanted;
}

}  // namespace isobreak::sat
