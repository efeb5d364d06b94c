// The sweep for Python. Proofs, graphs and the results of scans pass as bytes,
// which Python only stores and sends on.
#include <cstring>

#include "../patterns/bind_patterns.hpp"
#include "sweep.hpp"

namespace isobreak {

using namespace sweep;

namespace {

// What a worker needs to scan: the kind, the order, the proofs, and which of them are kept.
using Request = std::tuple<int, int, nb::bytes, nb::bytes>;

std::string_view view(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

nb::bytes bytes_of(const Word* words, std::size_t count) {
    return nb::bytes(words, count * sizeof(Word));
}

nb::bytes bytes_of(const std::vector<Pattern>& patterns) {
    std::string packed;
    for (const Pattern& pattern : patterns) packed += packed_proof(pattern);
    return nb::bytes(packed.data(), packed.size());
}

std::vector<Word> words_of(const nb::bytes& bytes) {
    std::vector<Word> words(bytes.size() / sizeof(Word));
    if (!words.empty()) std::memcpy(words.data(), bytes.data(), words.size() * sizeof(Word));
    return words;
}

// `elsewhere(request, pieces)` gives the result of each piece in turn. None is our own threads.
Scanner scanner_of(const nb::object& elsewhere, const Sweep& sweep, Workers& workers) {
    if (elsewhere.is_none()) return on_threads(sweep.symmetries, workers);
    return
        [&](const ScanRequest& request, const std::vector<Graph>& parents, const TakeResult& take) {
            const nb::gil_scoped_acquire acquire;
            const Pieces split(parents.size());
            nb::list pieces;
            for (std::size_t each = 0; each < split.count(); ++each)
                pieces.append(
                    bytes_of(&parents[split.begin(each)], split.end(each) - split.begin(each)));
            const std::string kept(request.kept.begin(), request.kept.end());
            const Request sent{request.kind, request.order, bytes_of(request.patterns),
                               nb::bytes(kept.data(), kept.size())};
            std::size_t piece = 0;
            for (const nb::handle result : elsewhere(sent, pieces))
                take(piece++, words_of(nb::cast<nb::bytes>(result)));
            if (piece != split.count()) throw BadPiece();
        };
}

Journal journal_of(const nb::callable& recall, const nb::callable& record, int order) {
    return {[&, order](int round) -> std::optional<std::vector<Pattern>> {
                const nb::gil_scoped_acquire acquire;
                const nb::object found = recall(round);
                if (found.is_none()) return std::nullopt;
                return unpacked_proofs(view(nb::cast<nb::bytes>(found)), order);
            },
            [&](int round, const std::vector<Pattern>& patterns) {
                const nb::gil_scoped_acquire acquire;
                record(round, bytes_of(patterns));
            }};
}

void bind_scan(nb::module_& module) {
    nb::class_<Scan>(module, "Scan")
        .def("__init__",
             [](Scan* self, Layer layer, const Parts& parts, const Request& request) {
                 const auto& [kind, order, proofs, kept] = request;
                 const bool survivors = kind == ScanRequest::survivors;
                 require(2 <= order && order <= (survivors ? kMaxChildOrder : kMaxOrder) &&
                             order <= static_cast<int>(parts.size()),
                         "the order is beyond the kernel");
                 const std::vector<Pattern> patterns = unpacked_proofs(view(proofs), order);
                 std::vector<bool> flags(view(kept).begin(), view(kept).end());
                 flags.resize(patterns.size());
                 new (self) Scan({layer, parts}, {ScanRequest::Kind(kind), order, patterns, flags});
             })
        .def("run", [](const Scan& scan, const nb::bytes& piece, const nb::callable& poll) {
            const std::vector<Graph> parents = words_of(piece);
            const std::vector<Word> found = with_workers(1, poll, [&](Workers& workers) {
                return scan.run(parents.data(), parents.data() + parents.size(), workers);
            });
            return bytes_of(found.data(), found.size());
        });
}

}  // namespace

void bind_sweep(nb::module_& module) {
    bind_scan(module);
    nb::exception<BadPiece>(module, "BadPiece",
                            nb::module_::import_("isobreak.errors").attr("EngineError"));
    using Poll = const nb::callable&;
    const auto may_be_none = nb::arg().none();
    nb::class_<Sweep>(module, "Sweep")
        .def(nb::init<Layer, const Parts&>())
        .def(
            "grow",
            [](Sweep& sweep, const std::vector<Proof>& proofs, const nb::object& elsewhere,
               int jobs, Poll poll) {
                std::vector<Pattern> seeds;
                for (const Proof& proof : proofs)
                    seeds.push_back(derive_from(Shape(int(proof.first.size())), proof).value());
                with_workers(jobs, poll, [&](Workers& workers) {
                    sweep.grow(std::move(seeds), scanner_of(elsewhere, sweep, workers));
                });
            },
            nb::arg(), may_be_none, nb::arg(), nb::arg())
        .def("cover",
             [](Sweep& sweep, Poll recall, Poll record, int jobs, Poll poll) {
                 const Journal journal = journal_of(recall, record, sweep.order());
                 with_workers(jobs, poll, [&](Workers& workers) { sweep.cover(journal, workers); });
             })
        .def(
            "reduce",
            [](Sweep& sweep, const nb::object& elsewhere, int jobs, Poll poll) {
                with_workers(jobs, poll, [&](Workers& workers) {
                    sweep.reduce(scanner_of(elsewhere, sweep, workers));
                });
            },
            may_be_none, nb::arg(), nb::arg())
        .def("settle", &Sweep::settle)
        .def("entries", [](const Sweep& sweep) {
            nb::list entries;
            ConditionWriter conditions_of;
            for (const auto& [pattern, private_graph] : sweep.entries()) {
                entries.append(nb::make_tuple(images_of(pattern.perm), pattern.position + 1,
                                              conditions_of(pattern.cells),
                                              private_graph.has_value()));
            }
            return entries;
        });
}

}  // namespace isobreak
