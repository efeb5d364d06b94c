#include "unless.hpp"

namespace isobreak {

constexpr std::uint64_t kStepsIfPartial = 100'000;

// The unmet conditions are its first level. The variables of the others stay open.
class Unless::Solver : public Cdcl {
public:
    Solver(const SecondFormula& formula, Effort& effort)
        : Cdcl(formula.clauses, formula.helpers + static_cast<int>(formula.conditions.size()),
               formula.helpers, Rules(), effort),
          helpers_(formula.helpers) {
        assumed_ = 1;
        std::fill(phases_.begin(), phases_.end(), 0);  // true
        for (unsigned at = 0; at < helpers_; ++at) activity_.bump(at, 1e-6 * (helpers_ - at));
    }

    bool solve(const std::vector<unsigned>& unmet, std::uint64_t budget, Effort& effort) {
        const std::uint64_t start = effort.steps();
        backtrack(0);
        while (!contradictory_) {
            if (const Reason conflict = propagate_level(effort)) {
                if (level() == 1) return false;
                resolve(conflict, effort);
            } else if (is_time_to_forget()) {
                forget(effort);
            } else if (!level()) {
                open_level();
                for (const unsigned condition : unmet) {
                    const Literal fails = 2 * (helpers_ + condition);
                    if (is_true(fails ^ 1)) return false;
                    push(fails, kDecided);
                }
            } else if (effort.steps() - start > budget) {
                return false;
            } else if (!restarts(1) && !decide(effort)) {
                return true;
            }
        }
        return false;
    }

private:
    const unsigned helpers_;
};

Unless::Unless(std::shared_ptr<const SecondFormula> formula) : formula_(std::move(formula)) {}
Unless::~Unless() = default;

bool Unless::objects(const Known& known, bool whole, Clause* reason, Effort& effort) {
    const SecondFormula& formula = *formula_;
    if (groups_.empty()) {
        needed_by_.resize(formula.conditions.size());
        for (std::size_t at = 0; at < formula.conditions.size(); ++at)
            if (!at || *formula.conditions[at].begin() != *formula.conditions[at - 1].begin())
                groups_.push_back(at);
        groups_.push_back(formula.conditions.size());
    }
    list_unmet(known, effort);
    int model = kept_model();
    if (model < 0) {
        // An exception leaves the solver broken, and so takes it along.
        auto solver = solver_ ? std::move(solver_) : std::make_unique<Solver>(formula, effort);
        const bool served =
            solver->solve(unmet_, whole ? Effort::kUnlimited : kStepsIfPartial, effort);
        solver_ = std::move(solver);
        if (!served) return false;
        model = keep_model(effort);
    }
    for (std::size_t at = 0; reason && at < needed_by_.size(); ++at)
        if (needed_by_[at][model / 64] >> model % 64 & 1)
            reason->push_back(literal_of(formula.failing[at]));
    return true;
}

void Unless::list_unmet(const Known& known, Effort& effort) {
    const Clauses& conditions = formula_->conditions;
    const auto holds = [&](int literal) { return known.holds(literal_of(literal)); };
    std::uint64_t steps = groups_.size();
    unmet_.clear();
    for (std::size_t group = 0; group + 1 < groups_.size(); ++group) {
        if (holds(*conditions[groups_[group]].begin())) continue;
        steps += 2 * (groups_[group + 1] - groups_[group]);
        for (std::size_t at = groups_[group]; at < groups_[group + 1]; ++at)
            if (std::none_of(conditions[at].begin() + 1, conditions[at].end(), holds))
                unmet_.push_back(static_cast<unsigned>(at));
    }
    effort.spend(steps + 2 * unmet_.size());
}

int Unless::kept_model() const {
    Models serving = kept_;
    for (const unsigned condition : unmet_)
        for (int word = 0; word < kWords; ++word) serving[word] &= ~needed_by_[condition][word];
    for (int word = 0; word < kWords; ++word)
        if (serving[word]) return 64 * word + lowest_bit(serving[word]);
    return -1;
}

int Unless::keep_model(Effort& effort) {
    const SecondFormula& formula = *formula_;
    const int model = static_cast<int>(found_++ % kKept), word = model / 64;
    kept_[word] |= bit(model % 64);
    for (Models& each : needed_by_) each[word] &= ~bit(model % 64);
    const auto is_true = [&](int literal) { return solver_->is_true(literal_of(literal)); };
    for (std::size_t at = 0; at < formula.clauses.size(); ++at) {
        const auto clause = formula.clauses[at];
        if (!clause.size()) continue;
        const int condition = -*clause.begin() - formula.helpers - 1;
        if (condition >= 0 && std::none_of(clause.begin() + 1, clause.end(), is_true))
            needed_by_[condition][word] |= bit(model % 64);
    }
    effort.spend(2 * formula.clauses.size());
    return model;
}

}  // namespace isobreak
