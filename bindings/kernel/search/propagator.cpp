#include "propagator.hpp"

#include <stdexcept>

namespace isobreak {

Propagator::Propagator(const Clauses& clauses, const std::vector<AtMost>& counters, int variables,
                       const Rules& rules, Effort& effort)
    : watches_(2 * variables),
      values_(2 * variables),
      reasons_(variables),
      trail_(variables),
      rules_(rules),
      implied_(2 * variables),
      uses_(counters.empty() ? 0 : 2 * variables) {
    if (clauses.highest_variable() > variables) throw std::invalid_argument("too few variables");
    std::vector<Literal> units, clause;
    for (std::size_t at = 0; at < clauses.size(); ++at) {
        effort.spend(8 * clauses[at].size());
        clause.clear();
        for (const int literal : clauses[at]) clause.push_back(literal_of(literal));
        // The first edges are assigned first, so watching the last ones saves visits.
        std::sort(clause.rbegin(), clause.rend());
        clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
        const auto opposed = [](Literal a, Literal b) { return (a ^ b) == 1; };
        if (std::adjacent_find(clause.begin(), clause.end(), opposed) != clause.end()) continue;
        if (clause.empty())
            contradictory_ = true;
        else if (clause.size() == 1)
            units.push_back(clause[0]);
        else
            attach(clause, 0);
    }
    for (const AtMost& counter : counters) add(counter);
    std::uint64_t steps = 0;
    for (const Counter& counter : counters_) contradictory_ |= !tighten(counter, steps);
    contradictory_ = contradictory_ || propagate(effort);
    for (const Literal unit : units) contradictory_ = contradictory_ || !assign(unit, effort);
}

Propagator::Reason Propagator::attach(const std::vector<Literal>& clause, unsigned note) {
    if (clause.size() == 2) {
        implied_[clause[0] ^ 1].push_back(clause[1]);
        implied_[clause[1] ^ 1].push_back(clause[0]);
        return 2 * clause[1] + 1;
    }
    if (arena_.size() + clause.size() >= 1u << 30) throw std::bad_alloc();
    arena_.insert(arena_.end(), {note, static_cast<unsigned>(clause.size())});
    const auto start = static_cast<unsigned>(arena_.size());
    arena_.insert(arena_.end(), clause.begin(), clause.end());
    watches_[clause[0]].push_back({start, clause[1]});
    watches_[clause[1]].push_back({start, clause[0]});
    return 2 * start;
}

void Propagator::add(const AtMost& given) {
    const int excess = static_cast<int>(given.literals.size()) - given.bound;
    if (excess <= 0) return;
    const auto number = static_cast<unsigned>(counters_.size());
    const int weight = given.condition ? excess : 0;
    Counter counter = {{}, weight ? literal_of(given.condition) : 0, weight, given.bound + weight};
    if (weight) uses_.at(counter.condition).push_back({number, weight});
    for (const int literal : given.literals) {
        counter.literals.push_back(literal_of(literal));
        uses_.at(literal_of(literal)).push_back({number, 1});
    }
    counters_.push_back(std::move(counter));
}

bool Propagator::tighten(const Counter& counter, std::uint64_t& steps) {
    if (counter.room < 0) return false;
    if (counter.room < counter.weight && is_open(counter.condition))
        push(counter.condition ^ 1, kDecided);
    if (counter.room > 0) return true;
    steps += counter.literals.size() / 2;
    for (const Literal literal : counter.literals)
        if (is_open(literal)) push(literal ^ 1, kDecided);
    return true;
}

// The rules wait until the clauses have nothing more to say, since they cost more.
Propagator::Reason Propagator::follow_all(Effort& effort) {
    Known& known = rules_.known;
    for (;;) {
        if (propagated_ < size_)
            if (const Reason conflict = follow_clauses(effort)) return conflict;
        for (; known_ < size_; ++known_)
            if (known.is_pair(trail_[known_])) known.toggle(trail_[known_]);
        while (ruled_ < size_ && !known.is_pair(trail_[ruled_])) ++ruled_;
        if (ruled_ == size_) return 0;
        const bool consistent = rules_.follow(trail_[ruled_++], effort);
        for (const Known::Forced& each : known.forced)
            push(each.literal, kByRule | 2 * each.reason);
        known_ = size_;
        if (!consistent) return kByRule | 2 * known.conflict;
    }
}

Propagator::Reason Propagator::follow_clauses(Effort& effort) {
    const signed char* const values = values_.data();
    unsigned* const arena = arena_.data();
    std::uint64_t steps = 0;
    Reason conflict = 0;
    while (!conflict && propagated_ < size_) {
        const Literal literal = trail_[propagated_++], falsified = falsified_ = literal ^ 1;
        if (!uses_.empty()) {
            steps += uses_[literal].size();
            for (const Use& use : uses_[literal]) {
                Counter& counter = counters_[use.counter];
                if ((counter.room -= use.weight) <= counter.weight && !tighten(counter, steps))
                    conflict = 1;
            }
        }
        steps += 3 + implied_[literal].size() / 2;
        for (const Literal other : implied_[literal])
            if (!values[other])
                push(other, 2 * falsified + 1);
            else if (values[other] < 0)
                conflict = 2 * other + 1;
        if (conflict) break;
        std::vector<Watch>& watches = watches_[falsified];
        Watch *at = watches.data(), *end = at + watches.size();
        steps += watches.size();
        while (at != end) {
            if (values[at->blocker] > 0) {
                ++at;
                continue;
            }
            Literal* const first = arena + at->clause;
            const Literal other = at->blocker = first[0] ^ first[1] ^ falsified;
            steps += 2;
            if (values[other] > 0) continue;
            Literal *free = first + 2, *const last = first + first[-1];
            while (free != last && values[*free] < 0) ++free;
            steps += (free - first) / 2;
            if (free == last) {
                if (values[other]) {
                    conflict = 2 * at->clause;
                    break;
                }
                push(other, 2 * at++->clause);
            } else if (values[*free] > 0) {
                at++->blocker = *free;
            } else {
                first[0] = other, first[1] = *free, *free = falsified;
                watches_[first[1]].push_back(*at);
                *at = *--end;
            }
        }
        watches.resize(end - watches.data());
    }
    effort.spend(steps);
    return conflict;
}

void Propagator::undo(unsigned mark) {
    for (; known_ > mark; --known_)
        if (rules_.known.is_pair(trail_[known_ - 1])) rules_.known.toggle(trail_[known_ - 1]);
    ruled_ = std::min(ruled_, mark);
    if (!uses_.empty())
        for (unsigned at = mark; at < propagated_; ++at)
            for (const Use& use : uses_[trail_[at]]) counters_[use.counter].room += use.weight;
    for (unsigned at = mark; at < size_; ++at) values_[trail_[at]] = values_[trail_[at] ^ 1] = 0;
    size_ = std::min(size_, mark), propagated_ = std::min(propagated_, mark);
}

}  // namespace isobreak
