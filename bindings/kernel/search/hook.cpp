#include "hook.hpp"

namespace isobreak {
namespace {

constexpr std::uint64_t kCallsPerTest = 10, kModelsPerPause = 256, kStepsPerCall = 2'000'000;

Hook::Dimacs as_dimacs(Clause clause) {
    std::sort(clause.begin(), clause.end());
    Hook::Dimacs written;
    std::transform(clause.begin(), std::unique(clause.begin(), clause.end()),
                   std::back_inserter(written), dimacs_of);
    return written;
}

Clause reason_at(const Known& known, unsigned place) {
    return {&known.reasons[place], &known.reasons[place] + known.reasons[place - 1]};
}

}  // namespace

Hook::Hook(std::shared_ptr<const Plan> plan, const Rules& rules, std::optional<Form> form)
    : plan_(std::move(plan)),
      layout_(plan_->layout),
      form_(form),
      graph_(layout_),
      rules_(rules),
      unknown_([&] { return rules_.known.explaining = true, rules_.known; }()),
      states_(layout_.size()) {}

void Hook::on_assignment(int dimacs, bool fixed) {
    const Literal literal = literal_of(dimacs);
    if (literal / 2 >= states_.size()) return;  // it is observed only since reasons name it
    State& state = states_[literal / 2];
    if (state == kOpen) {
        toggle(literal), trail_.push_back(literal), changed_ = true;
        if (!rules_.empty()) unfollowed_.push_back(literal);
    }
    if (state != kFixed) state = fixed ? kFixed : kSet;
}

void Hook::on_backtrack(std::size_t level) {
    if (level >= starts_.size()) return;
    for (; trail_.size() > starts_[level]; trail_.pop_back())
        if (State& state = states_[trail_.back() / 2]; state == kSet)
            state = kOpen, toggle(trail_.back());
    starts_.resize(level);
    unfollowed_.clear();
}

void Hook::toggle(Literal literal) {
    graph_.toggle(layout_, literal);
    if (!rules_.empty()) rules_.known.toggle(literal);
}

template <class Work>
void Hook::guarded(Work work) {
    try {
        Effort effort(alone_, kStepsPerCall);
        if (!failure_) work(effort);
    } catch (const OverBudget&) {
    } catch (...) {
        failure_ = std::current_exception();
    }
}

void Hook::rethrow() const {
    if (failure_) std::rethrow_exception(failure_);
}

// python-sat cannot be given the empty clause, so that too is left to the caller.
bool Hook::check_model(const Dimacs& model) {
    bool accepted = true;
    if (++models_ % kModelsPerPause && layout_.size())
        guarded([&](Effort& effort) {
            if (const auto clause = judge(model, effort); clause && !clause->empty())
                due_.push_back(*clause), accepted = false;
        });
    return accepted;
}

Hook::Dimacs Hook::add_clause() {
    if (due_.empty() && changed_) {
        guarded([&](Effort& effort) {
            follow_rules();
            if (!due_.empty() || ++calls_ % kCallsPerTest) return;
            changed_ = false;
            if (plan_->leaders_only) queue(clause_against(layout_, graph_, false, effort));
            if (Clause reason; due_.empty() && rules_.object(false, 0, &reason, effort))
                queue(reason);
        });
    }
    if (due_.empty()) return {};
    Dimacs clause = std::move(due_.back());
    due_.pop_back();
    return clause;
}

void Hook::queue(Clause clause) {
    if (!clause.empty()) due_.push_back(as_dimacs(std::move(clause)));
}

// The solver sets what the rules force, once it has their reasons.
void Hook::follow_rules() {
    Known& known = rules_.known;
    Effort effort(alone_);  // a stop would leave pairs set
    while (due_.empty() && !unfollowed_.empty()) {
        known.reasons.clear();
        const bool consistent = rules_.follow(unfollowed_.back(), effort);
        unfollowed_.pop_back();
        for (const Known::Forced& each : known.forced) {
            known.toggle(each.literal);
            if (consistent) queue(reason_at(known, each.reason));
        }
        if (!consistent) queue(reason_at(known, known.conflict));
    }
}

bool Hook::breaks_rule(const std::vector<char>& values, Clause& reason, Effort& effort) {
    // The solver's own graph must come back, whatever is thrown.
    struct Borrowed {
        Known &known, saved;
        ~Borrowed() { known = std::move(saved); }
    } const borrowed{rules_.known, std::exchange(rules_.known, unknown_)};
    Known& known = borrowed.known;
    for (unsigned at = 0; at < values.size(); ++at) known.toggle(2 * at + !values[at]);
    for (unsigned at = 0; at < values.size(); ++at)
        if (!rules_.follow(2 * at + !values[at], effort))
            return reason = reason_at(known, known.conflict), true;
    return rules_.object(true, 0, &reason, effort);
}

std::optional<Hook::Dimacs> Hook::judge(const Dimacs& model, Effort& effort) {
    rethrow();
    std::vector<char> values(layout_.size());
    for (const int literal : model)
        if (0 < literal && literal <= layout_.size()) values[literal - 1] = true;
    Partial graph(layout_);
    for (int variable = 0; variable < layout_.size(); ++variable)
        graph.toggle(layout_, 2 * variable + !values[variable]);
    Clause clause;
    if (plan_->leaders_only) clause = clause_against(layout_, graph, true, effort);
    if (!clause.empty() || (!rules_.empty() && breaks_rule(values, clause, effort)))
        return as_dimacs(clause);
    if (!form_) return std::nullopt;
    // The solver may show a graph again before it has taken in the clause against it.
    if (values != last_ || !count_ever_) {
        write_line(
            *plan_, *form_, [&](int variable) { return values[variable] != 0; }, lines, effort);
        ++count, ++count_ever_, last_ = values;
    }
    for (int variable = 0; variable < layout_.size(); ++variable)
        clause.push_back(2 * variable + values[variable]);
    return as_dimacs(clause);
}

}  // namespace isobreak
