#include "prover.hpp"

namespace isobreak {

constexpr std::size_t kMostBlocked = 2000;

Prover::Prover(std::shared_ptr<const Plan> plan, const std::vector<int>& names, Effort& effort)
    : Learner(plan->formula->for_learning(plan->layout, true), plan->formula->rules, plan->layout,
              true, effort),
      record(names),
      plan_(std::move(plan)) {
    if (names.size() < variables()) throw std::invalid_argument("too few names");
    start_recording(record);
}

bool Prover::refute(const Path& node, std::uint64_t steps, std::size_t solutions, Effort& effort) {
    if (blocked_ > kMostBlocked && !contradictory_) forget(effort, true), blocked_ = 0;
    wanted_ = found.size() + solutions, has_enough_ = false;
    const int depth = static_cast<int>(node.size());
    if (search(node.data(), depth, true, steps, effort) != Answer::no) return false;
    record_reasons();
    Clause negation;
    for (int at = 0; at < depth; ++at) negation.push_back(literal_at(node.data(), at) ^ 1);
    record.derive(negation);
    return true;
}

bool Prover::blocks_solution(Effort& effort) {
    auto& [path, line] = found.emplace_back();
    Clause blocking;
    for (const Layout::Bit& each : plan_->layout.bits) {
        path += static_cast<char>(!is_true(each.zero));
        blocking.push_back(each.zero ^ is_true(each.zero));
    }
    const auto has_edge = [&](int variable) { return is_true(2 * variable); };
    write_line(*plan_, Form::found, has_edge, line, effort);
    line.pop_back();
    ++blocked_, has_enough_ = found.size() >= wanted_;
    take_in(std::move(blocking), kKept);
    return true;
}

}  // namespace isobreak
