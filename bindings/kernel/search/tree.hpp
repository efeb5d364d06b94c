// The tree that sets the bits of an ordering in turn, 0 before 1, with unit propagation. After each
// stage it goes on only if no witness is found and no rule objects.
#pragma once

#include "learner.hpp"

namespace isobreak::search {

class Tree {
public:
    // The setup must outlive it.
    explicit Tree(const Setup& setup)
        : learning(setup.learning),
          setup_(setup),
          ordering_(setup.ordering),
          propagator_(setup.forest->propagator),
          enforcer_(setup.forest->rules, ordering_, propagator_.trail, /*explaining=*/false),
          tester_(setup.skips_repeats),
          path_(ordering_.size(), '0'),
          sizes_(ordering_.size() + 1),
          tied_(2 * ordering_.size() + 1, setup.leaders_only),
          phases_(trail_.variables(), 1),
          rests_(ordering_.size()) {
        propagator_.theory = &enforcer_;
    }

    // Calls `visit` at each node of this depth below `start`, in order. At full depth those are the
    // solutions. Pauses after about `budget` steps, and returns the nodes that are left, in order.
    std::vector<Node> explore(const Node& start, int depth, std::uint64_t budget,
                              const std::function<void()>& visit, Effort& effort) {
        if (!move_to(start, effort)) return {};
        const std::uint64_t limit = effort.after(budget);
        std::vector<int> branches;  // the depths whose 1 is still to come
        for (bool alive = true;;) {
            if (!alive) {
                if (branches.empty()) return {};
                retreat(branches.back());
                branches.pop_back();
                alive = choose('1', effort);
            } else if (depth_ == depth) {
                if (depth < ordering_.size() || passes(effort)) visit();
                alive = false;
            } else if (ordering_.bits[depth_].starts_stage && !passes(effort)) {
                alive = false;
            } else if (const Literal zero = ordering_.bits[depth_].zero;
                       trail_.is_false(zero) || must_be_one()) {
                alive = choose('1', effort);
            } else {
                if (trail_.is_open(zero)) branches.push_back(depth_);
                if (effort.steps() > limit) break;
                alive = choose('0', effort);
            }
        }
        std::vector<Node> left = {Node(node()) + '0'};
        for (; !branches.empty(); branches.pop_back())
            left.push_back(path_.substr(0, branches.back()) + '1');
        return left;
    }

    bool move_to(const Node& start, Effort& effort) {
        if (depth_ == 0 && !propagator_.settle(effort)) return false;
        const auto common =
            std::mismatch(start.begin(), start.end(), path_.begin(), path_.begin() + depth_);
        if (const int depth = static_cast<int>(common.first - start.begin()); depth < depth_)
            retreat(depth);
        while (depth_ < static_cast<int>(start.size()))
            if (!choose(start[depth_], effort)) return false;
        return true;
    }

    void report(Statistics& statistics) {
        statistics["nodes"] += std::exchange(nodes_, 0);
        statistics["conflicts"] += std::exchange(propagator_.conflicts, 0);
        enforcer_.report(statistics);
        tester_.report(statistics);
        if (learner_) learner_->report(statistics);
    }

    // While visiting.
    std::string_view node() const { return std::string_view(path_).substr(0, depth_); }
    bool is_true(int variable) const { return trail_.is_true(2 * variable); }

    bool learning;  // it may change at any time, since the solutions and their order stay
    bool helpers_refused = false;  // a leader got past propagation, and had no values for them
    std::uint64_t unpruned = 0;    // the nodes that have passed the test for a witness
    std::uint64_t steps_to_learn = tuning::kStepsToLearn;  // on one node
    std::function<void(const canon::Partial&, const canon::Images&, bool by_learner)> on_witness;

private:
    struct Rest {
        int failures = 0, left = 0;
    };

    // Changes nothing if that fails.
    bool choose(char digit, Effort& effort) {
        effort.spend(cost::kChoose());
        sizes_[depth_] = trail_.size();
        if (!propagator_.assign(setup_.literal_at(depth_, digit), effort)) {
            propagator_.undo(sizes_[depth_]);
            return false;
        }
        for (const int place : {0, 1})
            if (const auto& link = ordering_.bits[depth_].links[place]; link.partner >= 0)
                tied_[2 * depth_ + place + 1] =
                    tied_[link.previous + 1] & (path_[link.partner] == digit);
        path_[depth_++] = digit;
        ++nodes_;
        return true;
    }

    void retreat(int depth) {
        depth_ = depth;
        tested_ = std::min(tested_, sizes_[depth]);
        propagator_.undo(sizes_[depth]);
    }

    // Keeps the rows sorted bit by bit. Without that, a stage would take all its 2^k values.
    bool must_be_one() const {
        for (const auto& link : ordering_.bits[depth_].links)
            if (link.partner >= 0 && tied_[link.previous + 1] && path_[link.partner] == '1')
                return true;
        return false;
    }

    bool passes(Effort& effort) {
        const bool whole = depth_ == ordering_.size();
        if (!whole && (ordering_.by_rows || !setup_.leaders_only) && stage_is_set())
            return true;  // the next test knows more
        if (setup_.leaders_only) {
            effort.spend(cost::kDraw(trail_.size() - tested_));
            tested_ = trail_.size();
            if (tester_.finds_witness(enforcer_.graph(), depth_, effort)) {
                if (on_witness) on_witness(enforcer_.graph(), tester_.witness(), false);
                return false;
            }
        }
        ++unpruned;
        if (enforcer_.objects(whole, depth_, nullptr, effort)) return false;
        if (whole) return has_helpers(effort);
        Rest& rest = rests_[depth_];
        if (!learning || rest.left-- > 0) return true;
        const Answer answer = ask_learner(steps_to_learn, effort);
        // Where subtrees are too hard, the effort is better spent one stage down.
        rest.failures =
            answer == Answer::unsure ? std::min(rest.failures + 1, tuning::kMostFailures) : 0;
        rest.left = (1 << rest.failures) - 1;
        return answer != Answer::no;
    }

    bool stage_is_set() const {
        int at = depth_;
        while (!trail_.is_open(ordering_.bits[at].zero))
            if (++at == ordering_.size() || ordering_.bits[at].starts_stage) return true;
        return false;
    }

    bool has_helpers(Effort& effort) {
        Answer answer = finish_helpers(effort);
        if (answer == Answer::unsure) answer = ask_learner(Effort::kUnlimited, effort);
        helpers_refused |= answer == Answer::no;
        return answer == Answer::yes;
    }

    // A short search with no learning, from the values that served last.
    Answer finish_helpers(Effort& effort) {
        const unsigned start = trail_.size();
        Answer answer = Answer::yes;
        int conflicts = 0;
        guesses_.clear();
        unsigned next = ordering_.size();
        for (; answer == Answer::yes && !trail_.is_full(); ++next) {
            if (!trail_.is_open(2 * next)) continue;
            guesses_.emplace_back(2 * next + phases_[next], trail_.size());
            for (Literal literal = guesses_.back().first; !propagator_.assign(literal, effort);) {
                if (guesses_.empty() || ++conflicts > tuning::kConflictsToFinish) {
                    answer = guesses_.empty() ? Answer::no : Answer::unsure;
                    break;
                }
                literal = guesses_.back().first ^ 1;
                propagator_.undo(guesses_.back().second);
                guesses_.pop_back();
                next = literal / 2;
                phases_[next] = literal & 1;
            }
        }
        effort.spend(cost::kGuess(next - ordering_.size()));
        propagator_.undo(start);
        return answer;
    }

    Answer ask_learner(std::uint64_t budget, Effort& effort) {
        if (!learner_) {
            learner_ = std::make_unique<Learner>(setup_, effort);
            learner_->on_witness = [this](const auto& graph, const auto& witness, const Clause&) {
                if (on_witness) on_witness(graph, witness, true);
            };
        }
        return learner_->has_solution(node(), budget, effort);
    }

    const Setup& setup_;
    const structure::Ordering& ordering_;
    sat::Propagator propagator_;
    const sat::Trail& trail_ = propagator_.trail;
    rules::Enforcer enforcer_;
    canon::Tester tester_;
    std::unique_ptr<Learner> learner_;
    Node path_;
    int depth_ = 0;
    std::vector<unsigned> sizes_;  // of the trail, at each depth
    unsigned tested_ = 0;          // so much of the trail is as it was at the last test
    std::vector<char> tied_;       // by link: its chain is equal so far. Entry 0 is the empty chain
    std::vector<char> phases_;     // by helper variable: the sign that served last
    std::vector<std::pair<Literal, unsigned>> guesses_;  // each with the size of the trail
    std::vector<Rest> rests_;  // by depth: how often the learner is left out there
    std::uint64_t nodes_ = 0;
};

}  // namespace isobreak::search
