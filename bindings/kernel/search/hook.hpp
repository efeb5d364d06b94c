// Witnesses and rules inside CaDiCaL. The methods are those of python-sat's `Propagator`.
//
// They never wait for the caller, and never fail. A whole graph that takes too long is accepted, as
// is one now and then. The solver then returns, and the caller has it judged.
#pragma once

#include <optional>

#include "../canon/tester.hpp"
#include "setup.hpp"

namespace isobreak::search {

class Hook {
public:
    using Dimacs = std::vector<int>;

    // With a form, it writes each solution and excludes it.
    Hook(std::shared_ptr<const Setup> setup, const rules::Rules& rules, std::optional<Form> form)
        : setup_(setup),
          rules_(rules),
          form_(form),
          states_(setup->ordering.size()),
          trail_(setup->ordering.size()),
          enforcer_(rules_, setup->ordering, trail_, /*explaining=*/true) {}

    void on_assignment(int dimacs, bool fixed) {
        const Literal literal = literal_of(dimacs);
        if (literal / 2 >= states_.size()) return;  // it is observed only since reasons name it
        State& state = states_[literal / 2];
        if (state == kOpen) {
            assigned_.push_back(literal);
            if (!rules_.empty()) unfollowed_.push_back(literal);
            changed_ = true;
        }
        if (state != kFixed) state = fixed ? kFixed : kSet;
    }

    void on_new_level() {
        starts_.push_back(assigned_.size());
        ++decisions_;
    }

    void on_backtrack(std::size_t level) {
        if (level >= starts_.size()) return;
        std::size_t kept = starts_[level];
        for (std::size_t at = kept; at < assigned_.size(); ++at)
            if (State& state = states_[assigned_[at] / 2]; state == kFixed)
                assigned_[kept++] = assigned_[at];
            else
                state = kOpen;
        assigned_.resize(kept);
        starts_.resize(level);
        unfollowed_.clear();
    }

    // python-sat cannot be given the empty clause, so that too is left to the caller.
    bool check_model(const Dimacs& model) {
        std::optional<Dimacs> clause;
        if (++models_ % tuning::kModelsPerPause && trail_.variables())
            guarded([&](Effort& effort) { clause = clause_against(model, effort); });
        if (!clause || clause->empty()) return true;
        due_.push_back(*clause);
        return false;
    }

    Dimacs add_clause() {
        if (due_.empty() && changed_) {
            guarded([&](Effort& effort) {
                while (due_.empty() && !unfollowed_.empty()) follow_latest(effort);
                if (!due_.empty() || ++calls_ % tuning::kCallsPerTest) return;
                changed_ = false;
                set_trail(assigned_);
                if (setup_->leaders_only)
                    queue(tester_.clause_against(enforcer_.graph(), false, effort));
                if (Clause reason; due_.empty() && enforcer_.objects(false, 0, &reason, effort))
                    queue(reason);
            });
        }
        if (due_.empty()) return {};
        Dimacs clause = std::move(due_.back());
        due_.pop_back();
        if (!rules_.empty()) steps_since_pause_ += cost::kGiveToCadical(clause.size());
        return clause;
    }

    // A clause that excludes the graph, unless that is a solution and there is no form.
    std::optional<Dimacs> judge(const Dimacs& model, Effort& effort) {
        const std::optional<Dimacs> clause = clause_against(model, effort);
        steps_ += effort.steps();
        return clause;
    }

    // Between two calls of the solver. Returns the steps since the last pause, or throws what a
    // rule has thrown. After too many steps, or an exception, the hook has accepted every graph.
    std::uint64_t pause() {
        if (failure_) std::rethrow_exception(failure_);
        return std::exchange(steps_since_pause_, 0);
    }

    // Only the solver knows its conflicts.
    void report(Statistics& statistics) {
        statistics["nodes"] += std::exchange(decisions_, 0);
        statistics["steps"] += std::exchange(steps_, 0);
        enforcer_.report(statistics);
        tester_.report(statistics);
    }

    std::string lines;
    std::uint64_t count = 0;

private:
    enum State : char { kOpen, kSet, kFixed };  // a fixed value survives backtracking

    static Dimacs as_dimacs(Span<Literal> given) {
        Clause clause(given.begin(), given.end());
        sort_without_repeats(clause);
        Dimacs written(clause.size());
        std::transform(clause.begin(), clause.end(), written.begin(), dimacs_of);
        return written;
    }

    template <class Work>
    void guarded(Work work) {
        Effort effort(alone_, tuning::kStepsPerCall);
        try {
            if (!failure_ && steps_since_pause_ < tuning::kStepsPerPause) work(effort);
        } catch (const OverBudget&) {
        } catch (...) {
            failure_ = std::current_exception();
        }
        steps_ += effort.steps();
        if (!rules_.empty()) steps_since_pause_ += effort.steps();
    }

    std::optional<Dimacs> clause_against(const Dimacs& model, Effort& effort) {
        Clause literals;
        for (unsigned variable = 0; variable < trail_.variables(); ++variable)
            literals.push_back(2 * variable + 1);
        for (const int literal : model)
            if (0 < literal && literal <= int(literals.size()))
                literals[literal - 1] = literal_of(literal);
        set_trail({});  // so that the rules follow every pair
        set_trail(literals);
        Clause clause;
        if (setup_->leaders_only) clause = tester_.clause_against(enforcer_.graph(), true, effort);
        if (!clause.empty()) return as_dimacs(clause);
        if (!enforcer_.propagate(effort)) return as_dimacs(enforcer_.conflict());
        if (enforcer_.objects(true, 0, &clause, effort)) return as_dimacs(clause);
        if (!form_) return std::nullopt;
        // The solver may show a graph again before it has taken in the clause against it.
        if (literals != last_written_) {
            const auto is_true = [&](int variable) { return trail_.is_true(2 * variable); };
            setup_->write_line(*form_, is_true, lines, effort);
            ++count;
            last_written_ = literals;
        }
        for (Literal& literal : literals) literal ^= 1;
        return as_dimacs(literals);
    }

    // Keeps as much of it as it can.
    void set_trail(const Clause& literals) {
        unsigned same = 0;
        while (same < std::min<std::size_t>(trail_.size(), literals.size()) &&
               trail_[same] == literals[same])
            ++same;
        enforcer_.undo(same);
        trail_.undo(same);
        while (trail_.size() < literals.size()) trail_.push(literals[trail_.size()]);
    }

    // The solver sets what the rules force, once it has their reasons. What it is not told, it
    // meets later as a conflict.
    void follow_latest(Effort& effort) {
        set_trail(assigned_);
        const Literal latest = unfollowed_.back();
        unfollowed_.pop_back();
        if (!enforcer_.propagate_only(latest, effort)) return queue(enforcer_.conflict());
        std::size_t literals = 1;
        for (unsigned at = assigned_.size();
             at < trail_.size() && literals < tuning::kLiteralsPerCall; ++at) {
            const Span<Literal> reason = enforcer_.explain(trail_[at]);
            queue(reason);
            literals += 1 + reason.size();
        }
    }

    void queue(Span<Literal> clause) {
        if (clause.size()) due_.push_back(as_dimacs(clause));
    }

    const std::shared_ptr<const Setup> setup_;
    const rules::Rules rules_;
    const std::optional<Form> form_;
    Workers alone_{1, [](std::size_t, std::size_t) {}};
    Clause assigned_;                  // the solver's literals on edges, in its order
    std::vector<std::size_t> starts_;  // of its levels among those
    Clause unfollowed_;                // by the rules
    std::vector<State> states_;
    sat::Trail trail_;  // what the rules and the test look at: those literals, or a model
    rules::Enforcer enforcer_;
    canon::Tester tester_;
    std::vector<Dimacs> due_;
    std::optional<Clause> last_written_;
    std::uint64_t calls_ = 0, models_ = 0, decisions_ = 0, steps_ = 0, steps_since_pause_ = 0;
    bool changed_ = false;
    std::exception_ptr failure_;
};

}  // namespace isobreak::search
