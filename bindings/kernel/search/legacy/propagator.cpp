#include "propagator.hpp"

#include <algorithm>
#include <cstdlib>
#include <unordered_map>

namespace isobreak::legacy {

constexpr int kConflictsToFinish = 100;

Propagator::Propagator(const Clauses& clauses, int edges, Effort& effort) {
    std::unordered_map<int, unsigned> numbers;  // declared but unused variables get none
    const auto literal_of = [&](int dimacs) {
        const unsigned variable = numbers.emplace(std::abs(dimacs), numbers.size()).first->second;
        if (watches_.size() <= 2 * variable) watches_.resize(2 * variable + 2);
        return 2 * variable + (dimacs < 0);
    };
    for (int edge = 1; edge <= edges; ++edge) literal_of(edge);
    std::vector<Literal> units;
    for (std::size_t at = 0; at < clauses.size(); ++at) {
        const Span<int> clause = clauses[at];
        effort.spend(10 * clause.size());
        std::vector<Literal> literals(clause.size());
        std::transform(clause.begin(), clause.end(), literals.begin(), literal_of);
        add(std::move(literals), units);
    }
    true_.resize(watches_.size());
    for (const Literal unit : units) contradictory_ = contradictory_ || !assign(unit, effort);
}

void Propagator::add(std::vector<Literal> clause, std::vector<Literal>& units) {
    // The walk assigns edges in order, so watching the last ones saves most visits.
    std::sort(clause.rbegin(), clause.rend());
    clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
    if (std::adjacent_find(clause.begin(), clause.end(),
                           [](Literal a, Literal b) { return (a ^ b) == 1; }) != clause.end())
        return;
    if (clause.empty()) contradictory_ = true;
    if (clause.size() == 1) units.push_back(clause[0]);
    if (clause.size() < 2) return;
    const auto start = static_cast<unsigned>(clauses_.size());
    clauses_.push_back(static_cast<unsigned>(clause.size()));
    clauses_.insert(clauses_.end(), clause.begin(), clause.end());
    watches_[clause[0]].push_back({start, clause[1]});
    watches_[clause[1]].push_back({start, clause[0]});
}

bool Propagator::assign(Literal literal, Effort& effort) {
    if (!is_open(literal)) return is_true(literal);
    std::size_t next = trail_.size();
    for (push(literal); next < trail_.size(); ++next)
        if (!visit_watches(trail_[next] ^ 1, effort)) return false;
    return true;
}

bool Propagator::visit_watches(Literal falsified, Effort& effort) {
    std::vector<Watch>& watches = watches_[falsified];
    effort.spend(2 + watches.size());
    for (std::size_t at = 0; at < watches.size();) {
        Watch& watch = watches[at];
        if (true_[watch.blocker]) {
            ++at;
            continue;
        }
        Literal* const first = &clauses_[watch.clause + 1];
        Literal* const end = first + first[-1];
        const Literal other = first[0] ^ first[1] ^ falsified;
        watch.blocker = other;
        if (true_[other]) continue;
        Literal* const free =
            std::find_if(first + 2, end, [&](Literal each) { return !true_[each ^ 1]; });
        if (free == end) {
            if (true_[other ^ 1]) return false;
            push(other);
        } else {
            first[0] = other, first[1] = *free, *free = falsified;
            watches_[first[1]].push_back(watch);
            watch = watches.back();
            watches.pop_back();
        }
    }
    return true;
}

void Propagator::undo(std::size_t mark) {
    for (; trail_.size() > mark; trail_.pop_back()) true_[trail_.back()] = false;
}

Propagator::Answer Propagator::can_finish(Effort& effort) {
    const std::size_t start = mark();
    std::vector<std::pair<Literal, std::size_t>> decisions;
    Answer answer = Answer::yes;
    int conflicts = 0;
    for (Literal next = 1; answer == Answer::yes && 2 * trail_.size() < true_.size(); next += 2) {
        if (!is_open(next)) continue;
        decisions.emplace_back(next, mark());
        for (bool consistent = assign(next, effort); !consistent;
             consistent = assign(next ^ 1, effort)) {
            if (decisions.empty() || ++conflicts > kConflictsToFinish) {
                answer = decisions.empty() ? Answer::no : Answer::unsure;
                break;
            }
            next = decisions.back().first;
            undo(decisions.back().second);
            decisions.pop_back();
        }
    }
    undo(start);
    return answer;
}

}  // namespace isobreak::legacy
