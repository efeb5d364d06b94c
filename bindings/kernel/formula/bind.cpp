#include "../common/bind_clauses.hpp"

#include <nanobind/stl/string_view.h>
#include <nanobind/stl/unordered_map.h>

#include "blocks.hpp"
#include "dimacs.hpp"
#include "renumber.hpp"
#include "tally.hpp"

namespace isobreak {

using namespace formula;

static void bind_dimacs(nb::module_& module) {
    nb::class_<ClauseReader>(module, "ClauseReader")
        .def(nb::init<std::string_view, std::size_t>(), nb::keep_alive<1, 2>())
        .def("read",
             [](ClauseReader& reader, const nb::callable& poll) {
                 return with_effort(poll, [&](Effort& effort) { return reader.read(effort); });
             })
        .def("take", &ClauseReader::take)
        .def("clauses", [](const ClauseReader& reader) { return flat_of(reader.clauses); })
        .def("highest",
             [](const ClauseReader& reader) { return reader.clauses.highest_variable(); })
        .def("is_cut_off", &ClauseReader::is_cut_off)
        .def_ro("line", &ClauseReader::line)
        .def_ro("last_line", &ClauseReader::last_line)
        .def_ro("empty_line", &ClauseReader::empty_line)
        .def_ro("open_line", &ClauseReader::open_line);

    module.def("clause_texts", [](const Flat& flat) {
        nb::list texts;
        write_clauses(view_of(flat), [&](std::string_view text) { texts.append(text); });
        return texts;
    });

    module.def("renumber", [](const Flat& flat, std::unordered_map<int, int> numbers, int last) {
        const auto [literals, others] = renumber(view_of(flat).literals, std::move(numbers), last);
        return std::pair(literals ? Flat(flat.first, bytes_of(*literals)) : flat, others);
    });
}

void bind_formula(nb::module_& module) {
    bind_dimacs(module);
    using Numbers = std::vector<int>;
    nb::class_<Blocks>(module, "Blocks")
        .def("__init__",
             [](Blocks* self, const Flat& flat, const Numbers& given, const nb::callable& poll) {
                 const ClauseView clauses = view_of(flat);
                 with_effort(poll,
                             [&](Effort& effort) { new (self) Blocks(clauses, given, effort); });
             })
        .def("__len__", &Blocks::size)
        .def("helpers", &Blocks::helpers)
        .def("inputs", &Blocks::inputs)
        .def("clauses",
             [](const Blocks& blocks, const std::vector<std::size_t>& chosen) {
                 return flat_of(blocks.clauses(chosen));
             })
        .def("plain", [](const Blocks& blocks) { return flat_of(blocks.plain()); })
        .def("missing",
             [](Blocks& blocks, const Numbers& renaming, std::size_t limit,
                const nb::callable& poll) {
                 return flat_of(with_effort(poll, [&](Effort& effort) {
                     return blocks.missing(renaming, limit, effort);
                 }));
             })
        .def("extend", [](Blocks& blocks, const Numbers& renaming, const nb::callable& poll) {
            return with_effort(poll,
                               [&](Effort& effort) { return blocks.extend(renaming, effort); });
        });

    module.def("without_constants", [](const Flat& flat, int shown, const nb::callable& poll) {
        const Clauses clauses = clauses_from(flat);
        return flat_of(with_effort(
            poll, [&](Effort& effort) { return without_constants(clauses, shown, effort); }));
    });

    module.def(
        "tally",
        [](const Flat& flat, const Numbers& inputs, std::uint64_t budget,
           const nb::callable& poll) -> nb::object {
            const Clauses clauses = clauses_from(flat);
            const std::optional<Tally> tally = with_effort(
                poll, [&](Effort& effort) { return tally_of(clauses, inputs, effort); }, budget);
            return tally ? nb::object(nb::make_tuple(tally->groups, tally->allowed)) : nb::none();
        });
}

}  // namespace isobreak
