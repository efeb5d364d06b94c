// A Python function of the smallest and the largest completion, as lines. It sees all colors, and
// then only whole colorings. Its reason is all that is known.
#include <nanobind/stl/string.h>

#include "../structure/lines.hpp"
#include "registration.hpp"

namespace isobreak::rules {
namespace {

class Function : public Rule {
public:
    Function(const View& graph, const nb::callable& rejects, bool whole_only)
        : Rule(graph, kObjects),
          rejects_(rejects),
          whole_only_(whole_only || graph.ordering.colors > 1) {}

    bool objects(bool whole, Clause* reason, Effort& effort) override {
        if (whole_only_ && !whole) return false;
        effort.spend(cost::kCallPython());
        const sat::Trail& trail = graph_.trail;
        const Shape& shape = graph_.ordering.shape;
        const int colors = graph_.ordering.colors;
        std::string smallest, largest;
        structure::append_solution(smallest, shape, colors,
                                   [&](int x) { return trail.is_true(2 * x); });
        structure::append_solution(largest, shape, colors,
                                   [&](int x) { return !trail.is_false(2 * x); });
        if (const nb::gil_scoped_acquire acquire; !nb::cast<bool>(rejects_(smallest, largest)))
            return false;
        for (unsigned at = 0; reason && at < trail.size(); ++at)
            if (graph_.ordering.is_entry(trail[at])) reason->push_back(trail[at] ^ 1);
        return true;
    }

private:
    const nb::callable& rejects_;
    const bool whole_only_;
};

const Registration<Function, nb::callable, bool> registration("function");

}  // namespace
}  // namespace isobreak::rules
