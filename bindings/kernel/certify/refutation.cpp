// Checks a refutation in DRAT whose steps all follow by unit propagation: with the literals of a new
// clause false, propagation must reach a conflict.
//
// This file is the whole checker. It uses nothing else of the kernel.
#include <nanobind/nanobind.h>

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace nb = nanobind;

namespace isobreak {
namespace {

class Refutation {
public:
    // Each text is whole lines, with one clause on each.
    void assume(std::string_view text) {
        while (!text.empty()) {
            if (read_line(text)) throw std::invalid_argument("a formula deletes nothing");
            add();
        }
    }

    // False at the first clause that does not follow. That is then line number `lines`.
    bool derive(std::string_view text) {
        while (!text.empty()) {
            ++lines;
            if (read_line(text))
                remove();
            else if (!follows())
                return false;
            else
                ended |= clause_.empty(), add();
        }
        return true;
    }

    std::uint64_t lines = 0;
    bool ended = false;          // the empty clause has been derived
    bool contradictory = false;  // it would follow

private:
    using Literal = std::uint32_t;  // twice a variable, and one if it is negated
    struct Watch {
        std::uint32_t clause;
        Literal other;
    };

    // Leaves the clause sorted, with no literal twice. True if it is to be deleted.
    bool read_line(std::string_view& text) {
        std::size_t at = 0;
        const auto skip = [&](char wanted) { return at < text.size() && text[at] == wanted && ++at; };
        const bool deleted = skip('d');
        for (clause_.clear();;) {
            while (skip(' ')) {
            }
            const bool negated = skip('-');
            const std::size_t start = at;
            std::uint64_t variable = 0;
            for (; at < text.size() && '0' <= text[at] && text[at] <= '9' && at < start + 10; ++at)
                variable = 10 * variable + (text[at] - '0');
            if (at == start || !(variable ? skip(' ') : !negated && (skip('\r'), skip('\n'))))
                throw std::invalid_argument("it is not one clause that ends in 0");
            if (!variable) break;
            clause_.push_back(2 * number_of(variable) + negated);
        }
        text.remove_prefix(at);
        std::sort(clause_.begin(), clause_.end());
        clause_.erase(std::unique(clause_.begin(), clause_.end()), clause_.end());
        return deleted;
    }

    Literal number_of(std::uint64_t variable) {
        const auto [entry, added] = numbers_.try_emplace(variable, numbers_.size());
        if (added) is_true_.resize(2 * numbers_.size()), watches_.resize(2 * numbers_.size());
        return entry->second;
    }

    bool is_false(Literal literal) const { return is_true_[literal ^ 1]; }
    void set(Literal literal) { is_true_[literal] = true, trail_.push_back(literal); }

    std::uint64_t hash() const {
        std::uint64_t sum = 0;
        for (const Literal literal : clause_) sum = (sum + literal + 1) * 0x9e3779b97f4a7c15;
        return sum;
    }

    // What follows from the clauses alone stays set for good, even if they are deleted.
    void add() {
        const std::uint64_t key = hash();
        const auto open_end = std::partition(clause_.begin(), clause_.end(),
                                             [&](Literal x) { return !is_false(x); });
        if (contradictory || open_end == clause_.begin()) {
            contradictory = true;
        } else if (open_end == clause_.begin() + 1) {
            if (!is_true_[clause_[0]]) set(clause_[0]);
            contradictory = !propagate();
        } else {
            if (unused_.empty()) unused_.push_back(clauses_.size()), clauses_.emplace_back();
            const std::uint32_t number = unused_.back();
            unused_.pop_back();
            clauses_[number] = clause_;
            by_hash_.emplace(key, number);
            for (const int side : {0, 1})
                watches_[clause_[side]].push_back({number, clause_[1 - side]});
        }
    }

    // Keeping a clause is always sound, so one that is not found is no fault.
    void remove() {
        for (auto [at, end] = by_hash_.equal_range(hash()); at != end; ++at) {
            const std::uint32_t number = at->second;
            std::vector<Literal> sorted = clauses_[number];
            std::sort(sorted.begin(), sorted.end());
            if (sorted != clause_) continue;
            for (const int side : {0, 1}) {
                std::vector<Watch>& list = watches_[clauses_[number][side]];
                *std::find_if(list.begin(), list.end(),
                              [&](const Watch& each) { return each.clause == number; }) = list.back();
                list.pop_back();
            }
            clauses_[number] = {};
            unused_.push_back(number);
            by_hash_.erase(at);
            return;
        }
    }

    bool follows() {
        if (contradictory) return true;
        const std::size_t fixed = trail_.size();
        bool conflict = false;
        for (const Literal literal : clause_)
            if (is_true_[literal])
                conflict = true;
            else if (!is_false(literal))
                set(literal ^ 1);
        conflict = conflict || !propagate();
        for (; trail_.size() > fixed; trail_.pop_back()) is_true_[trail_.back()] = false;
        propagated_ = fixed;
        return conflict;
    }

    // False at a conflict. Each clause is watched by its first two literals.
    bool propagate() {
        while (propagated_ < trail_.size()) {
            const Literal failed = trail_[propagated_++] ^ 1;
            std::vector<Watch>& list = watches_[failed];
            for (std::size_t at = 0; at < list.size();) {
                if (is_true_[list[at].other]) {
                    ++at;
                    continue;
                }
                std::vector<Literal>& clause = clauses_[list[at].clause];
                if (clause[0] == failed) std::swap(clause[0], clause[1]);
                if (is_true_[list[at].other = clause[0]]) continue;
                const auto free = std::find_if(clause.begin() + 2, clause.end(),
                                               [&](Literal x) { return !is_false(x); });
                if (free != clause.end()) {
                    std::swap(clause[1], *free);
                    watches_[clause[1]].push_back(list[at]);
                    list[at] = list.back(), list.pop_back();
                } else if (is_false(clause[0])) {
                    return false;
                } else {
                    set(clause[0]);
                }
            }
        }
        return true;
    }

    std::unordered_map<std::uint64_t, Literal> numbers_;
    std::vector<char> is_true_;
    std::vector<Literal> trail_, clause_;
    std::size_t propagated_ = 0;
    std::vector<std::vector<Literal>> clauses_;
    std::vector<std::uint32_t> unused_;
    std::vector<std::vector<Watch>> watches_;
    std::unordered_multimap<std::uint64_t, std::uint32_t> by_hash_;
};

std::string_view view(const nb::bytes& text) { return {text.c_str(), text.size()}; }

}  // namespace

void bind_refutation(nb::module_& module) {
    nb::class_<Refutation>(module, "Refutation")
        .def(nb::init<>())
        .def("assume", [](Refutation& self, const nb::bytes& text) { self.assume(view(text)); })
        .def("derive",
             [](Refutation& self, const nb::bytes& text) { return self.derive(view(text)); })
        .def_ro("lines", &Refutation::lines)
        .def_ro("ended", &Refutation::ended);
}

}  // namespace isobreak
