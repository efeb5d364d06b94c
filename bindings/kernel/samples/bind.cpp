// Samples as Python sees them.
#include <nanobind/stl/string.h>

#include <set>

#include "../patterns/bind_patterns.hpp"
#include "../structure/lines.hpp"
#include "candidates.hpp"

namespace isobreak {
namespace {

using namespace samples;

// Each is a line and a weight.
using Listed = std::vector<std::vector<std::pair<std::string, double>>>;
struct Solutions {
    std::vector<Stratum> strata;
};

Labelings labelings_of(const Shape& shape, const Parts& parts,
                       const std::vector<Conditions>& patterns) {
    require(2 <= shape.order && shape.order <= kMaxVertices, "the order is beyond the samples");
    require(int(parts.size()) == shape.order, "the parts have another order");
    std::vector<Cells> cells;
    for (const Conditions& each : patterns) cells.push_back(cells_from(each, shape));
    return Labelings(shape, parts, cells);
}

void bind_estimates(nb::module_& module) {
    nb::class_<Solutions>(module, "Solutions")
        .def("__init__",
             [](Solutions* self, const Shape& shape, const Listed& strata, bool complement) {
                 require(shape.order <= kMaxVertices, "the order is beyond the samples");
                 Solutions read;
                 for (const auto& stratum : strata) {
                     require(!stratum.empty(), "a stratum needs a solution");
                     read.strata.emplace_back();
                     for (const auto& [line, weight] : stratum) {
                         require(weight > 0, "a weight must be positive");
                         const Adjacency out = structure::read_line(line, shape, complement);
                         const Adjacency in = transposed(out, shape.order);
                         read.strata.back().push_back({{out.data(), out.data() + shape.order},
                                                       {in.data(), in.data() + shape.order},
                                                       weight});
                     }
                 }
                 new (self) Solutions(std::move(read));
             });
    module.def("estimate_labelings",
               [](const Shape& shape, const Parts& parts, const std::vector<Conditions>& patterns,
                  const std::vector<const Solutions*>& sources, std::size_t population, Word seed,
                  int jobs, const nb::callable& poll) {
                   const Labelings labelings = labelings_of(shape, parts, patterns);
                   std::vector<double> totals(sources.size());
                   with_workers(jobs, poll, [&](Workers& workers) {
                       workers.total = sources.size();
                       workers.run(sources.size(), [&](std::size_t at) {
                           Random random(seed, at);
                           const std::vector<Stratum>& strata = sources[at]->strata;
                           totals[at] = labelings.draw(strata, population, random, workers).total();
                           ++workers.done;
                       });
                   });
                   return totals;
               });
}

// A sample, with what it takes to find more columns.
struct Choosing {
    Sample sample;
    Parts parts;
    Word seed;
    std::set<Test> known;

    using Parent = std::pair<std::size_t, Proof>;

    // The best few new patterns for each of so many uncovered rows, and near each parent.
    std::vector<Pattern> propose(Layer layer, std::size_t floor, std::size_t row_count,
                                 const std::vector<Parent>& parents, std::size_t few,
                                 Workers& workers) {
        const Candidates candidates(sample, parts, layer, floor);
        const Rows uncovered = sample.uncovered();
        std::vector<std::size_t> rows;
        for (Random random(++seed, 0); sample.left && rows.size() < row_count;)
            if (const std::size_t row = random.below(sample.size());
                uncovered[row / kBlock].has(row % kBlock))
                rows.push_back(row);

        std::vector<std::vector<Pattern>> found(parents.size() + rows.size());
        workers.run(found.size(), [&](std::size_t at) {
            if (at >= parents.size()) {
                found[at] =
                    first_new(candidates.against(rows[at - parents.size()], uncovered), few);
                return;
            }
            const Pattern parent = derive_from(sample.shape, parents[at].second).value();
            Rows open = uncovered;
            sample.add_lost_rows(parents[at].first, open);
            found[at] = first_new(candidates.near(parent.perm, parent.position, open), 2 * few);
        });
        std::vector<Pattern> all;
        for (std::vector<Pattern>& some : found)
            for (Pattern& pattern : some)
                if (known.insert(test_of(sample.shape, pattern.cells)).second)
                    all.push_back(std::move(pattern));
        return all;
    }

    std::vector<Pattern> first_new(const std::vector<Candidate>& candidates,
                                   std::size_t few) const {
        std::vector<Pattern> patterns;
        std::set<Test> seen;
        for (auto each = candidates.begin(); each != candidates.end() && seen.size() < few;
             ++each) {
            Pattern pattern = derive(sample.shape, each->perm, each->position).value();
            Test test = test_of(sample.shape, pattern.cells);
            if (!known.count(test) && seen.insert(std::move(test)).second)
                patterns.push_back(std::move(pattern));
        }
        return patterns;
    }
};

void bind_sample(nb::module_& module) {
    nb::class_<Choosing>(module, "Sample")
        .def("__init__",
             [](Choosing* self, const Shape& shape, const Parts& parts,
                const std::vector<Conditions>& patterns, const Solutions& from, std::size_t rows,
                Word seed, int jobs, const nb::callable& poll) {
                 require(rows > 0, "a sample needs a row");
                 const Labelings labelings = labelings_of(shape, parts, patterns);
                 Sample sample = with_workers(jobs, poll, [&](Workers& workers) {
                     return Sample(labelings, from.strata, rows, seed, workers);
                 });
                 new (self) Choosing{std::move(sample), parts, scrambled(seed), {}};
             })
        .def_prop_ro("size", [](const Choosing& self) { return self.sample.size(); })
        .def_prop_ro("left", [](const Choosing& self) { return self.sample.left; })
        .def_prop_ro("labelings", [](const Choosing& self) { return self.sample.labelings; })
        .def("add",
             [](Choosing& self, const std::vector<Conditions>& patterns, int jobs,
                const nb::callable& poll) {
                 const Shape& shape = self.sample.shape;
                 std::vector<Test> tests;
                 for (const Conditions& each : patterns)
                     tests.push_back(test_of(shape, cells_from(each, shape)));
                 self.known.insert(tests.begin(), tests.end());
                 with_workers(jobs, poll,
                              [&](Workers& workers) { self.sample.add(tests, workers); });
             })
        .def("gain", [](const Choosing& self, std::size_t at) { return self.sample.gain(at); })
        .def("loss", [](const Choosing& self, std::size_t at) { return self.sample.loss(at); })
        .def("take", [](Choosing& self, std::size_t at) { self.sample.take(at); })
        .def("release", [](Choosing& self, std::size_t at) { self.sample.release(at); })
        .def("swapped",
             [](Choosing& self, std::vector<std::size_t> taken, const std::vector<float>& weights,
                const nb::callable& poll) {
                 with_workers(1, poll,
                              [&](Workers& workers) { self.sample.swap(taken, weights, workers); });
                 return taken;
             })
        .def("propose", [](Choosing& self, Layer layer, std::size_t floor, std::size_t rows,
                           const std::vector<Choosing::Parent>& parents, std::size_t few, int jobs,
                           const nb::callable& poll) {
            require(floor > 0, "a candidate must cover a row");
            const std::vector<Pattern> found = with_workers(jobs, poll, [&](Workers& workers) {
                return self.propose(layer, floor, rows, parents, few, workers);
            });
            ConditionWriter conditions;
            nb::list listed;
            for (const Pattern& each : found)
                listed.append(nb::make_tuple(images_of(each.perm), each.position + 1,
                                             conditions(each.cells)));
            return listed;
        });
}

}  // namespace

void bind_samples(nb::module_& module) {
    bind_estimates(module);
    bind_sample(module);
}

}  // namespace isobreak
