#include "workers.hpp"

#include <system_error>
#include <utility>

namespace isobreak {

Workers::Workers(int jobs, Poll poll) : poll_(std::move(poll)) {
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
    take_pieces(true);
    hold.lock();
    changed_.wait(hold, [&] { return busy_ == 0; });
    work_ = nullptr;
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Workers::help() {
    std::unique_lock hold(lock_);
    for (std::size_t seen = 0;; seen = runs_) {
        changed_.wait(hold, [&] { return closing_ || (work_ && runs_ != seen); });
        if (closing_) return;
        ++busy_;
        hold.unlock();
        take_pieces(false);
        hold.lock();
        if (--busy_ == 0) changed_.notify_all();
    }
}

void Workers::take_pieces(bool polls) {
    try {
        for (std::size_t piece; (piece = next_++) < count_;) {
            (*work_)(piece);
            if (polls) poll_if_due();
        }
    } catch (...) {
        next_ = count_;
        const std::lock_guard hold(lock_);
        if (!failure_) failure_ = std::current_exception();
    }
}

void Workers::poll_if_due() {
    const auto now = std::chrono::steady_clock::now();
    if (now < poll_due_) return;
    poll_due_ = now + std::chrono::milliseconds(50);
    poll_(done, total);
}

}  // namespace isobreak
