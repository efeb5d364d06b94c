// What the parts of the Python module share.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <stdexcept>
#include <unordered_map>

#include "pattern.hpp"
#include "workers.hpp"

namespace nb = nanobind;

namespace isobreak {

inline void require(bool condition, const char* message) {
    if (!condition) throw std::invalid_argument(message);
}

// Patterns share most of their pairs of equal positions. Sharing the tuples too
// saves most of the memory and time that a large break costs in Python.
class ConditionWriter {
public:
    nb::tuple operator()(const Cells& cells) {
        nb::list ones, zeros, equal;
        for (int here = 0; here < static_cast<int>(cells.size()); ++here) {
            if (cells[here] == kOne)
                ones.append(here + 1);
            else if (cells[here] == kZero)
                zeros.append(here + 1);
            else if (cells[here] != here)
                equal.append(pair(cells[here], here));
        }
        return nb::make_tuple(nb::tuple(ones), nb::tuple(zeros), nb::tuple(equal));
    }

private:
    nb::handle pair(int first, int repeat) {
        nb::object& known = pairs_[Word(first) << 32 | Word(repeat)];
        if (!known.is_valid()) known = nb::make_tuple(first + 1, repeat + 1);
        return known;
    }

    std::unordered_map<Word, nb::object> pairs_;
};

// Runs `step` without the interpreter lock, which `poll` takes back now and then.
template <class Step>
auto with_workers(int jobs, const nb::callable& poll, Step step) {
    const nb::gil_scoped_release release;
    Workers workers(jobs, [&](std::size_t done, std::size_t total) {
        const nb::gil_scoped_acquire acquire;
        poll(done, total);
    });
    return step(workers);
}

void bind_search(nb::module_& module);

}  // namespace isobreak
