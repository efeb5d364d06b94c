#include "set_cover.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace isobreak {

void SetCover::add_row(Indices columns) {
    const int last = *std::max_element(columns.begin(), columns.end());
    if (last >= this->columns()) columns_.resize(last + 1);
    Covering covering;
    for (const int column : columns) {
        columns_[column].rows.push_back(static_cast<int>(rows_.size()));
        if (columns_[column].chosen) ++covering.count, covering.columns ^= column;
    }
    if (covering.count == 1) ++columns_[covering.columns].alone;
    covering_.push_back(covering);
    rows_.push_back(std::move(columns));
}

void SetCover::choose(int column) {
    freed_.clear();
    if (columns_[column].chosen) return;
    columns_[column].chosen = true;
    for (const int row : columns_[column].rows) {
        Covering& covering = covering_[row];
        if (covering.count == 0) ++columns_[column].alone;
        if (covering.count == 1 && --columns_[covering.columns].alone == 0)
            freed_.push_back(covering.columns);
        ++covering.count, covering.columns ^= column;
    }
}

void SetCover::drop(int column) {
    columns_[column].chosen = false;
    for (const int row : columns_[column].rows) {
        Covering& covering = covering_[row];
        --covering.count, covering.columns ^= column;
        if (covering.count == 1) ++columns_[covering.columns].alone;
    }
}

void SetCover::repair() {
    const auto gain = [&](int column) {
        const Indices& rows = columns_[column].rows;
        return std::count_if(rows.begin(), rows.end(),
                             [&](int row) { return !covering_[row].count; });
    };
    for (std::size_t row = 0; row < rows_.size(); ++row)
        if (!covering_[row].count)
            choose(*std::max_element(rows_[row].begin(), rows_[row].end(),
                                     [&](int a, int b) { return gain(a) < gain(b); }));
}

// Some smallest cover has only these. Most columns cover no more of the open rows than
// another does, and a search that wandered among them would find little.
SetCover::Indices SetCover::worthy_columns() const {
    std::vector<bool> settled(rows_.size()), beaten(columns_.size()), forced(columns_.size());
    const auto rank = [&](int column) {
        return std::tuple(columns_[column].chosen, columns_[column].rows.size(), -column);
    };
    const auto open_rows = [&](int column) {
        Indices open;
        for (const int row : columns_[column].rows)
            if (!settled[row]) open.push_back(row);
        return open;
    };
    for (bool changed = true; std::exchange(changed, false);) {
        std::vector<Indices> open(columns_.size());
        for (int column = 0; column < columns(); ++column)
            if (!beaten[column]) open[column] = open_rows(column);
        for (int column = 0; column < columns(); ++column) {
            const Indices& own = open[column];
            const auto beats = [&](int other) {
                const Indices& theirs = open[other];
                return std::pair(theirs.size(), rank(other)) >
                           std::pair(own.size(), rank(column)) &&
                       std::includes(theirs.begin(), theirs.end(), own.begin(), own.end());
            };
            if (!beaten[column] && !forced[column])
                beaten[column] =
                    own.empty() || std::any_of(rows_[own[0]].begin(), rows_[own[0]].end(), beats);
        }
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            const auto left = [&](int column) { return !beaten[column]; };
            if (settled[row] || std::count_if(rows_[row].begin(), rows_[row].end(), left) > 1)
                continue;
            const int only = *std::find_if(rows_[row].begin(), rows_[row].end(), left);
            for (const int covered : columns_[only].rows) settled[covered] = true;
            changed = forced[only] = true;
        }
    }
    Indices worthy;
    for (int column = 0; column < columns(); ++column)
        if (!beaten[column]) worthy.push_back(column);
    return worthy;
}

bool SetCover::drop_if_redundant(int column) {
    const bool redundant = columns_[column].chosen && columns_[column].alone == 0;
    if (redundant) drop(column);
    return redundant;
}

void SetCover::anneal(int passes, double heat, Workers& workers) {
    const Indices worthy = worthy_columns();
    for (int left = passes; left > 0; --left) {
        workers.safe_point();
        const auto lucky = static_cast<std::uint64_t>(heat * left / passes * 0x1p53);
        for (const int column : worthy) {
            // Half of the columns sit out, or every pass would end in the same ones.
            if (drop_if_redundant(column) || columns_[column].chosen || random_() & 1) continue;
            choose(column);
            bool paid = false;
            for (const int freed : freed_) paid |= drop_if_redundant(freed);
            if (!paid && random_() >> 11 >= lucky) drop(column);
        }
    }
    for (int column = 0; column < columns(); ++column) drop_if_redundant(column);
}

std::vector<int> disjoint_rows(const std::vector<SetCover::Indices>& rows, int columns) {
    // A row is cheap if few others share its columns.
    std::vector<std::size_t> uses(columns), cost(rows.size());
    for (const auto& row : rows)
        for (const int column : row) ++uses[column];
    for (std::size_t row = 0; row < rows.size(); ++row)
        for (const int column : rows[row]) cost[row] += uses[column];
    std::vector<int> order(rows.size()), found;
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
        return std::pair(rows[a].size(), cost[a]) < std::pair(rows[b].size(), cost[b]);
    });
    std::vector<bool> taken(columns);
    for (const int row : order) {
        if (std::any_of(rows[row].begin(), rows[row].end(), [&](int each) { return taken[each]; }))
            continue;
        for (const int column : rows[row]) taken[column] = true;
        found.push_back(row);
    }
    return found;
}

}  // namespace isobreak
