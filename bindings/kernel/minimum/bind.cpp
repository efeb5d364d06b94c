// The steps of the search for a smallest break, which greedy/minimum.py explains and drives.
#include "../patterns/bind_patterns.hpp"
#include "escapes.hpp"
#include "table.hpp"

namespace isobreak {

using namespace minimum;

namespace {

using Poll = const nb::callable&;

std::vector<Pattern> patterns_in(const CoverTable& table, const Indices& columns) {
    std::vector<Pattern> patterns;
    for (const int column : columns) patterns.push_back(table.pattern_in(column));
    return patterns;
}

nb::list listed(const std::vector<Reduced::Row>& rows, const CoverTable& table) {
    nb::list found;
    for (const auto& row : rows) found.append(nb::make_tuple(table.graphs[row.index], row.columns));
    return found;
}

void bind_table(nb::module_& module) {
    nb::class_<CoverTable>(module, "CoverTable")
        .def("__init__",
             [](CoverTable* self, const Shape& shape, const Parts& parts, Layer layer) {
                 require(int(parts.size()) == shape.order, "the parts have another order");
                 require(shape.size() <= Uncovered::kMaxCells, "the order is beyond the kernel");
                 new (self) CoverTable(shape, parts, layer);
             })
        .def("__len__", [](const CoverTable& table) { return table.rows.size(); })
        .def("row", [](const CoverTable& table, std::size_t at) { return table.rows.at(at); })
        .def("add",
             [](CoverTable& table, const std::vector<Word>& graphs, std::uint64_t steps, int jobs,
                Poll poll) {
                 return with_workers(jobs, poll, [&](Workers& workers) {
                     return table.add(graphs, steps, workers);
                 });
             })
        .def("column_of",
             [](CoverTable& table, const Proof& proof) {
                 const std::optional<Pattern> pattern = derive_from(table.shape, proof);
                 require(pattern.has_value(), "this is no proof");
                 return table.column_of(*pattern);
             })
        .def("proof_of",
             [](const CoverTable& table, int column) {
                 const Pattern pattern = table.pattern_in(column);
                 return nb::make_tuple(images_of(pattern.perm), pattern.position + 1);
             })
        .def("reduced", [](const CoverTable& table, const Indices& preferred, Poll poll) {
            const Reduced reduced = with_workers(
                1, poll, [&](Workers& workers) { return table.reduced(preferred, workers); });
            nb::list parts;
            for (const auto& part : reduced.parts) parts.append(listed(part, table));
            return nb::make_tuple(listed(reduced.forcing, table), parts);
        });
}

}  // namespace

void bind_minimum(nb::module_& module) {
    bind_table(module);
    nb::class_<Escapes>(module, "Escapes")
        .def("__init__",
             [](Escapes* self, const CoverTable& table, const Indices& given, Poll poll) {
                 with_workers(1, poll, [&](Workers& workers) {
                     new (self) Escapes(table.shape, patterns_in(table, given), workers);
                 });
             })
        .def("sole",
             [](const Escapes& self, int jobs, Poll poll) {
                 return with_workers(jobs, poll,
                                     [&](Workers& workers) { return self.sole(workers); });
             })
        .def("missed", [](const Escapes& self, const CoverTable& table, const Indices& chosen,
                          const std::vector<bool>& kept, std::uint64_t seed, int jobs, Poll poll) {
            require(kept.size() == self.size(), "there must be a flag for each pattern");
            return with_workers(jobs, poll, [&](Workers& workers) {
                return self.missed(patterns_in(table, chosen), kept, seed, workers);
            });
        });
}

}  // namespace isobreak
