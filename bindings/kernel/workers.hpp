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

class Workers {
public:
    // Hears how far the work is, on the calling thread. It stops the work by throwing.
    using Poll = std::function<void(std::size_t done, std::size_t total)>;
    using Work = std::function<void(std::size_t piece)>;

    Workers(int jobs, Poll poll);
    ~Workers();

    // Calls work(0) to work(count - 1). Each should be short: polls come between them.
    void run(std::size_t count, const Work& work);
    void poll_if_due();

    std::atomic<std::size_t> done{0};
    std::size_t total = 0;

private:
    void help();
    void take_pieces(bool polls);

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
    std::exception_ptr failure_;
};

}  // namespace isobreak
