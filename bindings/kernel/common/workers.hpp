// Threads for independent pieces of work. Results never depend on which thread
// took which piece.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace isobreak {

// A thread's first exception allocates its record, and the process ends if that fails. So a thread
// that may run out of memory calls this while there is some.
inline void prepare_to_throw() {
    [[maybe_unused]] const volatile int pending = std::uncaught_exceptions();
}

class Workers {
public:
    // Hears how far the work is, on the calling thread. It stops the work by throwing.
    using Poll = std::function<void(std::size_t done, std::size_t total)>;
    using Work = std::function<void(std::size_t piece)>;

    Workers(int jobs, Poll poll);
    ~Workers();

    // Calls work(0) to work(count - 1), with a safe point after each.
    void run(std::size_t count, const Work& work);
    // Throws if the work is to stop. A long piece calls it now and then.
    void safe_point();

    std::atomic<std::size_t> done{0};
    std::size_t total = 0;

private:
    void help();
    void take_pieces();
    void guarded(const std::function<void()>& action);

    const std::thread::id caller_ = std::this_thread::get_id();
    Poll poll_;
    std::chrono::steady_clock::time_point poll_due_;

    // The helpers outlive a run: a batch of the cover is too short to start threads for.
    std::vector<std::thread> helpers_;
    std::mutex lock_;
    std::condition_variable changed_;
    std::size_t runs_ = 0, busy_ = 0;
    bool closing_ = false;

    const Work* work_ = nullptr;
    std::size_t count_ = 0;
    std::atomic<std::size_t> next_{0};
    std::atomic<bool> failed_{false};
    std::exception_ptr failure_;
};

}  // namespace isobreak
