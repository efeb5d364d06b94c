#include "sample.hpp"

#include <cmath>
#include <numeric>

namespace isobreak::samples {
namespace {

// The rows come from many small populations, which fit a cache and can be drawn at the same time.
constexpr std::size_t kPopulation = 8192, kBlocksEach = 8;
constexpr std::size_t kColumnsAtOnce = 128;
constexpr int kMostSwapPasses = 4;
constexpr double kDoubt = 0.5;  // standard errors by which another column must be better

void insert(Rows& rows, std::size_t row) {
    rows[row / kBlock].words[row % kBlock / 64] |= Word{1} << row % 64;
}

ISOBREAK_BY_CPU Slice covered_in(const Test& test, const std::vector<Slice>& block) {
    return instances(test, block.data(), kEveryGraph);
}

}  // namespace

Sample::Sample(const Labelings& source, const std::vector<Stratum>& strata, std::size_t rows,
               Word seed, Workers& workers)
    : shape(source.shape) {
    constexpr std::size_t kEach = kBlocksEach * kBlock;
    const std::size_t populations = (rows + kEach - 1) / kEach, width = source.lines.size();
    std::vector<double> totals(populations);
    blocks.resize(populations * kBlocksEach);
    workers.run(populations, [&](std::size_t number) {
        Random random(seed, number);
        const Drawn drawn = source.draw(strata, kPopulation, random, workers);
        totals[number] = drawn.total();
        const std::vector<std::uint32_t> chosen = drawn.choose(kEach, random);
        std::vector<Word> bits(kBlock * width);
        // Relatives are spread out, so that the first few blocks are a fair sample too.
        for (std::size_t own = 0; own < kBlocksEach && !chosen.empty(); ++own) {
            for (std::size_t at = 0; at < kBlock; ++at)
                std::copy_n(&drawn.bits[chosen[at * kBlocksEach + own] * width], width,
                            &bits[at * width]);
            std::vector<Slice>& block = blocks[own * populations + number];
            block.resize(slice_count(shape));
            slice_lines(shape, source.lines, width, bits.data(), kBlock, block.data());
        }
    });
    const auto is_empty = [](const std::vector<Slice>& block) { return block.empty(); };
    blocks.erase(std::remove_if(blocks.begin(), blocks.end(), is_empty), blocks.end());
    labelings = std::accumulate(totals.begin(), totals.end(), 0.0) / populations;
    times_.resize(left = size());
}

void Sample::add(const std::vector<Test>& tests, Workers& workers) {
    const std::size_t known = columns_.size();
    columns_.resize(known + tests.size());
    workers.run((tests.size() + kColumnsAtOnce - 1) / kColumnsAtOnce, [&](std::size_t piece) {
        const std::size_t first = piece * kColumnsAtOnce;
        const std::size_t end = std::min(first + kColumnsAtOnce, tests.size());
        for (std::size_t block = 0; block < blocks.size(); ++block)
            for (std::size_t at = first; at < end; ++at) {
                const Slice rows = covered_in(tests[at], blocks[block]);
                for (int word = 0; word < kWords; ++word)
                    for_each_bit(rows.words[word], [&](int bit) {
                        columns_[known + at].push_back(block * kBlock + 64 * word + bit);
                    });
            }
    });
}

std::size_t Sample::covered(std::size_t column, std::uint32_t times) const {
    const std::vector<std::uint32_t>& rows = columns_.at(column);
    return std::count_if(rows.begin(), rows.end(), [&](auto row) { return times_[row] == times; });
}

void Sample::take(std::size_t column) {
    for (const std::uint32_t row : columns_.at(column)) left -= times_[row]++ == 0;
}

void Sample::release(std::size_t column) {
    for (const std::uint32_t row : columns_.at(column)) left += --times_[row] == 0;
}

void Sample::swap(std::vector<std::size_t>& taken, const std::vector<float>& weights,
                  Workers& workers) {
    // The columns of row r are columns_of[starts[r]] up to columns_of[starts[r + 1]].
    std::vector<std::size_t> starts(size() + 1);
    for (const auto& rows : columns_)
        for (const std::uint32_t row : rows) ++starts[row];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<std::uint32_t> columns_of(starts.back());
    std::vector<int> gains;
    for (std::uint32_t column = 0; column < columns_.size(); ++column) {
        for (const std::uint32_t row : columns_[column]) columns_of[--starts[row]] = column;
        gains.push_back(gain(column));
    }
    const auto count_uncovered_rows = [&](std::size_t column, int change) {
        for (const std::uint32_t row : columns_[column])
            for (std::size_t at = starts[row]; !times_[row] && at < starts[row + 1]; ++at)
                gains[columns_of[at]] += change;
    };

    for (int pass = 0, swaps = 1; swaps && pass < kMostSwapPasses; ++pass) {
        swaps = 0;
        for (auto slot = taken.rbegin(); slot != taken.rend(); ++slot) {
            workers.safe_point();
            const std::size_t old = *slot;
            release(old), count_uncovered_rows(old, 1);
            float best = (gains[old] + kDoubt * std::sqrt(gains[old])) * weights.at(old);
            for (std::size_t column = 0; column < gains.size(); ++column)
                if (const float rank = gains[column] * weights.at(column); rank > best)
                    best = rank, *slot = column;
            count_uncovered_rows(*slot, -1), take(*slot);
            swaps += *slot != old;
        }
    }
}

Rows Sample::uncovered() const {
    Rows rows(blocks.size());
    for (std::size_t row = 0; row < size(); ++row)
        if (!times_[row]) insert(rows, row);
    return rows;
}

void Sample::add_lost_rows(std::size_t column, Rows& rows) const {
    for (const std::uint32_t row : columns_.at(column))
        if (times_[row] == 1) insert(rows, row);
}

}  // namespace isobreak::samples
