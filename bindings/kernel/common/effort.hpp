// Counts work in steps of a few nanoseconds. Budgets use steps, not a clock, so
// that the same command always decides the same way.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <map>
#include <string>
#include <utility>

#include "workers.hpp"

namespace isobreak {

struct OverBudget {};

// Counts by name. A `report` method adds its object's counts, which then start again from 0.
using Statistics = std::map<std::string, std::uint64_t>;

class Effort {
public:
    static constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

    explicit Effort(Workers& workers, std::uint64_t budget = kUnlimited)
        : workers_(workers), budget_(budget) {}

    void spend(std::uint64_t amount) {
        if ((steps_ += amount) >= next_check_) check();
    }

    // For a function that is compiled for each CPU, which no exception can leave. Once this is
    // false, it must return, and its caller must `rethrow`.
    bool can_spend(std::uint64_t amount) noexcept {
        try {
            if (!failure_) spend(amount);
        } catch (...) {
            failure_ = std::current_exception();
        }
        return !failure_;
    }
    void rethrow() const {
        if (failure_) std::rethrow_exception(failure_);
    }

    std::uint64_t steps() const { return steps_; }
    // What `steps` will be after so many more.
    std::uint64_t after(std::uint64_t more) const {
        return steps_ + std::min(more, kUnlimited - steps_);
    }

private:
    // Apart, so that `spend` is small enough to be inlined.
    __attribute__((noinline)) void check() {
        next_check_ = steps_ + (1 << 16);
        if (steps_ > budget_) throw OverBudget{};
        workers_.safe_point();
    }

    Workers& workers_;
    const std::uint64_t budget_;
    std::exception_ptr failure_;
    std::uint64_t steps_ = 0, next_check_ = 0;
};

}  // namespace isobreak
