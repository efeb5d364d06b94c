// A second formula has no solution for the graph (Kirchweger, Peitl and Szeider, "Co-Certificate
// Learning with SAT Modulo Symmetries"). It sees all colors.
//
// A *condition* is the literals on edges of one of its clauses. Values for its helper variables
// serve exactly the graphs that meet the conditions of the clauses which they leave open. So the
// reason is that one of those conditions fails. An open edge meets no condition.
#include <bitset>

#include "../sat/solver.hpp"
#include "registration.hpp"

namespace isobreak::rules {
namespace {

class Unless : public Rule {
public:
    // The conditions are sorted. For each, `failing` has the first formula's literal that says it
    // fails. In place of its condition c, a clause starts with -(helpers + 1 + c): it is met.
    Unless(const View& graph, int helpers, const Clauses& conditions,
           const std::vector<int>& failing, const Clauses& clauses)
        : Rule(graph, kObjects),
          helpers_(helpers),
          conditions_(conditions),
          clauses_(clauses),
          failing_(failing),
          needed_by_(conditions.size()) {
        for (std::size_t at = 0; at < conditions.size(); ++at)
            if (!at || conditions[at][0] != conditions[at - 1][0]) groups_.push_back(at);
        groups_.push_back(conditions.size());
    }

    bool objects(bool whole, Clause* reason, Effort& effort) override {
        list_unmet(effort);
        int model = kept_model();
        if (model < 0) {
            if (!solves(whole ? Effort::kUnlimited : tuning::kStepsForUnless, effort)) return false;
            model = keep_model(effort);
        }
        for (std::size_t at = 0; reason && at < needed_by_.size(); ++at)
            if (needed_by_[at][model]) reason->push_back(literal_of(failing_[at]));
        return true;
    }

private:
    using Models = std::bitset<tuning::kModelsKept>;  // a bit for each of the last ones

    void list_unmet(Effort& effort) {
        const auto holds = [&](int literal) { return graph_.trail.is_true(literal_of(literal)); };
        std::uint64_t evaluated = 0;
        unmet_.clear();
        for (std::size_t group = 0; group + 1 < groups_.size(); ++group) {
            if (holds(conditions_[groups_[group]][0])) continue;
            evaluated += groups_[group + 1] - groups_[group];
            for (std::size_t at = groups_[group]; at < groups_[group + 1]; ++at)
                if (std::none_of(conditions_[at].begin() + 1, conditions_[at].end(), holds))
                    unmet_.push_back(2 * (helpers_ + at));
        }
        effort.spend(cost::kLook(groups_.size()) + cost::kEvaluate(evaluated + unmet_.size()));
    }

    // One that needs no unmet condition, or -1.
    int kept_model() const {
        Models serving = kept_;
        for (const Literal fails : unmet_) serving &= ~needed_by_[fails / 2 - helpers_];
        if (serving.none()) return -1;
        int model = 0;
        while (!serving[model]) ++model;
        return model;
    }

    // The variables of the conditions that are met stay open.
    bool solves(std::uint64_t budget, Effort& effort) {
        // An exception leaves the solver broken, and so takes it along.
        std::unique_ptr<sat::Solver> solver = std::move(solver_);
        if (!solver) {
            solver = std::make_unique<sat::Solver>(clauses_, helpers_ + conditions_.size(),
                                                   helpers_, effort);
            for (int at = 0; at < helpers_; ++at) solver->prefer(2 * at, helpers_ - at);
        }
        solver->assume(unmet_, /*together=*/true);
        const sat::Answer answer = solver->solve(
            effort.after(budget), [] { return false; }, effort);
        solver_ = std::move(solver);
        return answer == sat::Answer::yes;
    }

    int keep_model(Effort& effort) {
        const int model = static_cast<int>(found_++ % tuning::kModelsKept);
        kept_.set(model);
        for (Models& each : needed_by_) each.reset(model);
        const auto is_true = [&](int x) { return solver_->trail().is_true(literal_of(x)); };
        for (std::size_t at = 0; at < clauses_.size(); ++at) {
            const Span<int> clause = clauses_[at];
            const int condition = clause.size() ? -clause[0] - helpers_ - 1 : -1;
            if (condition >= 0 && std::none_of(clause.begin() + 1, clause.end(), is_true))
                needed_by_[condition].set(model);
        }
        effort.spend(cost::kEvaluate(clauses_.size()));
        return model;
    }

    const int helpers_;
    const Clauses &conditions_, &clauses_;
    const std::vector<int>& failing_;
    std::unique_ptr<sat::Solver> solver_;
    std::vector<std::size_t> groups_;  // where the first literal of the conditions changes
    Clause unmet_;                     // the solver's literals that say so
    std::vector<Models> needed_by_;    // for each condition
    Models kept_;
    std::size_t found_ = 0;
};

const Registration<Unless, int, Clauses, std::vector<int>, Clauses> registration("unless");

}  // namespace
}  // namespace isobreak::rules
