#include "hook.hpp"

namespace isobreak {
namespace {

constexpr std::uint64_t kCallsPerTest = 10, kModelsPerPause = 256, kStepsPerCall = 2'000'000,
                        kStepsPerPause = 100'000'000;

// The solver never forgets a reason. What is not forced is met later, as a conflict.
constexpr unsigned kLiteralsPerPair = 1000, kStepsPerLiteral = 50;

template <class Action>
struct AtExit {
    explicit AtExit(Action action) : action(action) {}
    ~AtExit() { action(); }
    Action action;
};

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
      unknown_(rules_.explaining().known),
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
    Effort effort(alone_, kStepsPerCall);
    try {
        if (!failure_ && steps_ < kStepsPerPause) work(effort);
    } catch (const OverBudget&) {
    } catch (...) {
        failure_ = std::current_exception();
    }
    if (!rules_.empty()) steps_ += effort.steps();
}

std::uint64_t Hook::pause() {
    if (failure_) std::rethrow_exception(failure_);
    return std::exchange(steps_, 0);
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
            follow_rules(effort);
            if (!due_.empty() || ++calls_ % kCallsPerTest) return;
            changed_ = false;
            if (plan_->leaders_only) queue(clause_against(layout_, graph_, false, images_, effort));
            if (Clause reason; due_.empty() && rules_.object(false, 0, &reason, effort))
                queue(reason);
        });
    }
    if (due_.empty()) return {};
    Dimacs clause = std::move(due_.back());
    due_.pop_back();
    steps_ += kStepsPerLiteral * clause.size() * !rules_.empty();
    return clause;
}

void Hook::queue(Clause clause) {
    if (!clause.empty()) due_.push_back(as_dimacs(std::move(clause)));
}

// The solver sets what the rules force, once it has their reasons.
void Hook::follow_rules(Effort& effort) {
    Known& known = rules_.known;
    while (due_.empty() && !unfollowed_.empty()) {
        const Literal literal = unfollowed_.back();
        unfollowed_.pop_back(), known.reasons.clear();
        const AtExit open_again([&] {
            for (const Known::Forced& each : known.forced) known.toggle(each.literal);
        });
        if (!rules_.follow(literal, effort))
            queue(reason_at(known, known.conflict));
        else
            for (const Known::Forced& each : known.forced)
                if (each.reason < kLiteralsPerPair) queue(reason_at(known, each.reason));
    }
}

bool Hook::breaks_rule(const std::vector<char>& values, Clause& reason, Effort& effort) {
    Known& known = rules_.known;
    Known solvers = std::exchange(known, unknown_);
    const AtExit give_back([&] { known = std::move(solvers); });
    for (unsigned at = 0; at < values.size(); ++at) known.toggle(2 * at + !values[at]);
    for (unsigned at = 0; at < values.size(); ++at)
        if (!rules_.follow(2 * at + !values[at], effort))
            return reason = reason_at(known, known.conflict), true;
    return rules_.object(true, 0, &reason, effort);
}

std::optional<Hook::Dimacs> Hook::judge(const Dimacs& model, Effort& effort) {
    std::vector<char> values(layout_.size());
    for (const int literal : model)
        if (0 < literal && literal <= layout_.size()) values[literal - 1] = true;
    Partial graph(layout_);
    for (int variable = 0; variable < layout_.size(); ++variable)
        graph.toggle(layout_, 2 * variable + !values[variable]);
    Clause clause;
    if (plan_->leaders_only) clause = clause_against(layout_, graph, true, images_, effort);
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
