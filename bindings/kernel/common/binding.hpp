// What the parts of the Python module share.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <stdexcept>

#include "effort.hpp"

namespace nb = nanobind;

namespace isobreak {

inline void require(bool condition, const char* message) {
    if (!condition) throw std::invalid_argument(message);
}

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

// The same on one thread, with its steps counted.
template <class Step>
auto with_effort(const nb::callable& poll, Step step, std::uint64_t budget = Effort::kUnlimited) {
    return with_workers(1, poll, [&](Workers& workers) {
        Effort effort(workers, budget);
        return step(effort);
    });
}

void bind_cadical(nb::module_& module);
void bind_compat(nb::module_& module);
void bind_formula(nb::module_& module);
void bind_leader(nb::module_& module);
void bind_minimum(nb::module_& module);
void bind_refutation(nb::module_& module);
void bind_samples(nb::module_& module);
void bind_sweep(nb::module_& module);
void bind_search(nb::module_& module);

}  // namespace isobreak
