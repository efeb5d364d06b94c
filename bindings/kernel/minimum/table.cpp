#include "table.hpp"

namespace isobreak::minimum {

constexpr std::size_t kGraphsAtOnce = 4096;

std::vector<Word> CoverTable::add(const std::vector<Word>& given, std::uint64_t steps,
                                  Workers& workers) {
    std::vector<Word> left_out;
    workers.done = 0, workers.total = given.size();
    for (std::size_t begin = 0; begin < given.size(); begin += kGraphsAtOnce) {
        std::vector<std::vector<Pattern>> lists(std::min(kGraphsAtOnce, given.size() - begin));
        workers.run(lists.size(), [&](std::size_t each) {
            try {
                Effort effort(workers, steps);
                lists[each] = best_covering(shape, parts_, layer_, given[begin + each], effort);
            } catch (const OverBudget&) {
            }
            ++workers.done;
        });
        for (std::size_t each = 0; each < lists.size(); ++each) {
            if (lists[each].empty()) {
                left_out.push_back(given[begin + each]);
                continue;
            }
            Indices& row = rows.emplace_back();
            for (const Pattern& pattern : lists[each]) row.push_back(column_of(pattern));
            std::sort(row.begin(), row.end());
            graphs.push_back(given[begin + each]);
        }
    }
    return left_out;
}

int CoverTable::column_of(const Pattern& pattern) {
    std::string key;
    for (const int cell : pattern.cells)
        key += static_cast<char>(cell >= kNegated ? cell - kNegated + 64 : cell);
    const auto [known, is_new] = columns_.emplace(std::move(key), proofs_.size());
    if (is_new) {
        proofs_.push_back(packed_proof(pattern));
        variables_.push_back(count_variables(pattern.cells));
    }
    return known->second;
}

Pattern CoverTable::pattern_in(int column) const {
    const std::string& proof = proofs_.at(column);
    return derive(shape, Permutation(proof.begin(), proof.end() - 1), proof.back()).value();
}

Reduced CoverTable::reduced(const Indices& preferred, Workers& workers) const {
    Indices rank = variables_;
    for (const int column : preferred) rank.at(column) += shape.size();
    return reduce(rows, rank, workers);
}

}  // namespace isobreak::minimum
