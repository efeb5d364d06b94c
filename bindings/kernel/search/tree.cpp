#include "tree.hpp"

namespace isobreak {

constexpr std::uint64_t kStepsToLearn = 20'000'000;
constexpr int kConflictsToFinish = 10;

Tree::Tree(std::shared_ptr<const Plan> plan)
    : learning(plan->learning),
      plan_(std::move(plan)),
      layout_(plan_->layout),
      propagator_(plan_->formula->propagator),
      path_(layout_.size(), 0),
      marks_(layout_.size() + 1),
      tied_(2 * layout_.size() + 1, plan_->leaders_only),
      graph_(layout_),
      phases_(propagator_.variables(), 1),
      rests_(layout_.size()),
      failures_(layout_.size()) {}

std::vector<Path> Tree::explore(const Path& start, int depth, std::uint64_t budget,
                                const std::function<void()>& visit, Effort& effort) {
    if (!move_to(start, effort)) return {};
    const std::uint64_t first_step = effort.steps();
    std::vector<int> branches;  // the depths whose 1 is still to come
    for (bool alive = true;;) {
        if (!alive) {
            if (branches.empty()) return {};
            retreat(branches.back());
            branches.pop_back();
            alive = choose(true, effort);
        } else if (depth_ == depth && depth < layout_.size()) {
            visit(), alive = false;
        } else if ((depth_ == depth || layout_.bits[depth_].starts_stage) && !passes(effort)) {
            alive = false;
        } else if (depth_ == depth) {
            visit(), alive = false;
        } else if (const Literal zero = layout_.bits[depth_].zero;
                   propagator_.is_true(zero ^ 1) || must_be_one()) {
            alive = choose(true, effort);
        } else {
            if (propagator_.is_open(zero)) branches.push_back(depth_);
            if (effort.steps() - first_step > budget) break;
            alive = choose(false, effort);
        }
    }
    std::vector<Path> left = {path() + '\0'};
    for (; !branches.empty(); branches.pop_back())
        left.push_back(path_.substr(0, branches.back()) + '\1');
    return left;
}

bool Tree::move_to(const Path& start, Effort& effort) {
    if (propagator_.contradictory()) return false;
    const auto common =
        std::mismatch(start.begin(), start.end(), path_.begin(), path_.begin() + depth_);
    if (const int depth = static_cast<int>(common.first - start.begin()); depth < depth_)
        retreat(depth);
    while (depth_ < static_cast<int>(start.size()))
        if (!choose(start[depth_], effort)) return false;
    return true;
}

// Changes nothing if that fails.
bool Tree::choose(bool value, Effort& effort) {
    const Layout::Bit& own = layout_.bits[depth_];
    effort.spend(3);
    marks_[depth_] = propagator_.mark();
    if (!propagator_.assign(own.zero ^ value, effort))
        return propagator_.undo(marks_[depth_]), false;
    for (const int place : {0, 1})
        if (const Layout::Link& link = own.links[place]; link.partner >= 0)
            tied_[2 * depth_ + place + 1] =
                tied_[link.previous + 1] & (path_[link.partner] == value);
    path_[depth_++] = value;
    return true;
}

void Tree::retreat(int depth) {
    const unsigned mark = marks_[depth_ = depth], edges = 2 * layout_.size();
    for (; drawn_ > mark; --drawn_)
        if (const Literal literal = propagator_.assigned(drawn_ - 1); literal < edges)
            graph_.toggle(layout_, literal);
    propagator_.undo(mark);
}

// Keeps the rows sorted bit by bit. Without that, a stage would take all its 2^k values.
bool Tree::must_be_one() const {
    for (const Layout::Link& link : layout_.bits[depth_].links)
        if (link.partner >= 0 && tied_[link.previous + 1] && path_[link.partner]) return true;
    return false;
}

bool Tree::passes(Effort& effort) {
    const bool whole = depth_ == layout_.size();
    if (!whole && (layout_.by_rows || !plan_->leaders_only) && stage_is_set())
        return true;  // the next test knows more
    if (plan_->leaders_only) {
        const unsigned edges = 2 * layout_.size();
        effort.spend(2 * (propagator_.mark() - drawn_));
        for (; drawn_ < propagator_.mark(); ++drawn_)
            if (const Literal literal = propagator_.assigned(drawn_); literal < edges)
                graph_.toggle(layout_, literal);
        if (Images images; find_witness(layout_, graph_, depth_, images, effort)) return false;
    }
    if (propagator_.is_objected_to(whole, depth_, effort)) return false;
    if (whole) return has_helpers(effort);
    if (!learning || rests_[depth_]-- > 0) return true;
    const Answer answer = learner(effort).has_solution(path_.data(), depth_, kStepsToLearn, effort);
    // Where subtrees are too hard, the effort is better spent one stage down.
    failures_[depth_] = answer == Answer::unsure ? std::min(failures_[depth_] + 1, 20) : 0;
    rests_[depth_] = (1 << failures_[depth_]) - 1;
    return answer != Answer::no;
}

bool Tree::has_helpers(Effort& effort) {
    Answer answer = finish_helpers(effort);
    if (answer == Answer::unsure)
        answer = learner(effort).has_solution(path_.data(), depth_, Effort::kUnlimited, effort);
    helpers_refused |= answer == Answer::no;
    return answer == Answer::yes;
}

bool Tree::stage_is_set() const {
    int at = depth_;
    while (!propagator_.is_open(layout_.bits[at].zero))
        if (++at == layout_.size() || layout_.bits[at].starts_stage) return true;
    return false;
}

// A short search with no learning, from the values that served last.
Answer Tree::finish_helpers(Effort& effort) {
    const unsigned start = propagator_.mark(), variables = propagator_.variables();
    Answer answer = Answer::yes;
    int conflicts = 0;
    guesses_.clear();
    unsigned next = layout_.size();
    for (; answer == Answer::yes && propagator_.mark() < variables; ++next) {
        if (!propagator_.is_open(2 * next)) continue;
        guesses_.emplace_back(2 * next + phases_[next], propagator_.mark());
        for (Literal literal = guesses_.back().first; !propagator_.assign(literal, effort);) {
            if (guesses_.empty() || ++conflicts > kConflictsToFinish) {
                answer = guesses_.empty() ? Answer::no : Answer::unsure;
                break;
            }
            literal = guesses_.back().first ^ 1;
            propagator_.undo(guesses_.back().second);
            guesses_.pop_back();
            phases_[next = literal / 2] = literal & 1;
        }
    }
    effort.spend((next - layout_.size()) / 2);
    propagator_.undo(start);
    return answer;
}

Learner& Tree::learner(Effort& effort) {
    if (!learner_)
        learner_ =
            std::make_unique<Learner>(plan_->formula->for_learning(layout_, plan_->leaders_only),
                                      plan_->formula->rules, layout_, plan_->leaders_only, effort);
    return *learner_;
}

std::pair<Clauses, int> Formula::for_learning(const Layout& layout, bool leaders_only) const {
    Clauses all = leaders_only ? layout.sorting_clauses(variables) : Clauses();
    const int highest = std::max(variables, all.highest_variable());
    for (std::size_t at = 0; at < clauses.size(); ++at) all.add(clauses[at]);
    return {std::move(all), highest};
}

}  // namespace isobreak
