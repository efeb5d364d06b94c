#include "workers.hpp"

#include <stdexcept>
#include <system_error>
#include <utility>

namespace isobreak {

constexpr std::chrono::milliseconds kPollInterval{50};

Workers::Workers(int jobs, Poll poll) : poll_(std::move(poll)) {
    prepare_to_throw();
    try {
        for (int helper = 1; helper < jobs; ++helper) helpers_.emplace_back([this] { help(); });
    } catch (const std::system_error&) {
        // The system has no more threads to give; those we have do the same work.
    }
}

Workers::~Workers() {
    {
        const std::lock_guard hold(lock_);
        closing_ = true;
    }
    changed_.notify_all();
    for (std::thread& helper : helpers_) helper.join();
}

void Workers::run(std::size_t count, const Work& work) {
    std::unique_lock hold(lock_);
    work_ = &work, count_ = count, next_ = 0;
    ++runs_;
    hold.unlock();
    changed_.notify_all();
    take_pieces();
    hold.lock();
    while (!changed_.wait_for(hold, kPollInterval, [&] { return busy_ == 0; })) {
        hold.unlock();
        guarded([&] { safe_point(); });
        hold.lock();
    }
    work_ = nullptr;
    if (failure_) std::rethrow_exception(failure_);
}

void Workers::help() {
    prepare_to_throw();
    std::unique_lock hold(lock_);
    for (std::size_t seen = 0;; seen = runs_) {
        changed_.wait(hold, [&] { return closing_ || (work_ && runs_ != seen); });
        if (closing_) return;
        ++busy_;
        hold.unlock();
        take_pieces();
        hold.lock();
        if (--busy_ == 0) changed_.notify_all();
    }
}

void Workers::take_pieces() {
    guarded([&] {
        for (std::size_t piece; (piece = next_++) < count_; safe_point()) (*work_)(piece);
    });
}

// Keeps the first failure for `run` to throw, and makes the other threads give up.
void Workers::guarded(const std::function<void()>& action) {
    try {
        action();
    } catch (...) {
        const std::lock_guard hold(lock_);
        if (!failure_) failure_ = std::current_exception();
        failed_ = true;
    }
}

void Workers::safe_point() {
    if (failed_) throw std::runtime_error("the work was given up");
    if (std::this_thread::get_id() != caller_) return;
    const auto now = std::chrono::steady_clock::now();
    if (now < poll_due_) return;
    poll_due_ = now + kPollInterval;
    poll_(done, total);
}

}  // namespace isobreak
