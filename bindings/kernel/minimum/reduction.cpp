#include "reduction.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace isobreak::minimum {
namespace {

// The rows with their columns, or the columns with their rows. An empty list has gone.
using Side = std::vector<Indices>;

Side transposed(const Side& lists, std::size_t size) {
    Side other(size);
    for (int each = 0; each < static_cast<int>(lists.size()); ++each)
        for (const int member : lists[each]) other[member].push_back(each);
    return other;
}

// Those lists that have all members of `own`, which is among them. `visit` may end the search.
template <class Visit>
void for_each_superset(const Indices& own, const Side& lists, const Side& other, Visit visit) {
    const int rarest = *std::min_element(
        own.begin(), own.end(), [&](int a, int b) { return other[a].size() < other[b].size(); });
    for (const int each : other[rarest])
        if (const Indices& theirs = lists[each];
            theirs.size() >= own.size() &&
            std::includes(theirs.begin(), theirs.end(), own.begin(), own.end()) && visit(each))
            return;
}

bool drop_columns(Side& columns, const Side& rows, const Indices& rank, Workers& workers) {
    const auto worth = [&](int column) {
        return std::tuple(columns[column].size(), rank[column], -column);
    };
    bool changed = false;
    for (int column = 0; column < static_cast<int>(columns.size()); ++column) {
        if (columns[column].empty()) continue;
        bool beaten = false;
        for_each_superset(columns[column], columns, rows,
                          [&](int other) { return beaten = worth(other) > worth(column); });
        if (beaten) columns[column].clear(), changed = true;
        workers.safe_point();
    }
    return changed;
}

bool drop_rows(Side& rows, const Side& columns, Workers& workers) {
    bool changed = false;
    for (int row = 0; row < static_cast<int>(rows.size()); ++row) {
        if (rows[row].empty()) continue;
        for_each_superset(rows[row], rows, columns, [&](int other) {
            if (other != row) rows[other].clear(), changed = true;
            return false;
        });
        workers.safe_point();
    }
    return changed;
}

// What is left, with its rows and columns numbered anew. A pass then costs only as much as that.
struct Rest {
    Side rows;
    Indices row_names, column_names, rank;

    void compact() {
        Rest next;
        Indices numbers(rank.size(), -1);
        for (const Indices& row : rows)
            for (const int column : row) numbers[column] = 0;
        for (std::size_t column = 0; column < rank.size(); ++column) {
            if (numbers[column] < 0) continue;
            numbers[column] = static_cast<int>(next.rank.size());
            next.rank.push_back(rank[column]), next.column_names.push_back(column_names[column]);
        }
        for (std::size_t row = 0; row < rows.size(); ++row) {
            if (rows[row].empty()) continue;
            for (int& column : rows[row]) column = numbers[column];
            next.rows.push_back(std::move(rows[row])), next.row_names.push_back(row_names[row]);
        }
        *this = std::move(next);
    }

    Side columns() const { return transposed(rows, rank.size()); }

    Reduced::Row taken(int row) {
        Indices named = std::exchange(rows[row], {});
        for (int& column : named) column = column_names[column];
        return {row_names[row], std::move(named)};
    }
};

bool take_forced(Rest& rest, Reduced& reduced) {
    const std::size_t before = reduced.forcing.size();
    const Side columns = rest.columns();
    for (int row = 0; row < static_cast<int>(rest.rows.size()); ++row) {
        if (rest.rows[row].size() != 1) continue;
        const int only = rest.rows[row][0];
        reduced.forcing.push_back(rest.taken(row));
        for (const int covered : columns[only]) rest.rows[covered].clear();
    }
    return reduced.forcing.size() > before;
}

void split(Rest& rest, Reduced& reduced) {
    Side columns = rest.columns();
    std::vector<bool> seen(rest.rows.size());
    for (int start = 0; start < static_cast<int>(rest.rows.size()); ++start) {
        if (seen[start]) continue;
        seen[start] = true;
        std::vector<Reduced::Row>& part = reduced.parts.emplace_back();
        for (Indices due = {start}; part.size() < due.size();) {
            const int next = due[part.size()];
            for (const int column : rest.rows[next])
                for (const int row : std::exchange(columns[column], {}))
                    if (!seen[row]) seen[row] = true, due.push_back(row);
            part.push_back(rest.taken(next));
        }
    }
}

Indices numbers_below(std::size_t count) {
    Indices numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

}  // namespace

Reduced reduce(const std::vector<Indices>& rows, const Indices& rank, Workers& workers) {
    Reduced reduced;
    Rest rest = {rows, numbers_below(rows.size()), numbers_below(rank.size()), rank};
    for (bool changed = true; changed; rest.compact()) {
        changed = take_forced(rest, reduced);
        rest.compact();
        Side columns = rest.columns();
        changed |= drop_columns(columns, rest.rows, rest.rank, workers);
        rest.rows = transposed(columns, rest.rows.size());
        changed |= drop_rows(rest.rows, columns, workers);
    }
    split(rest, reduced);
    return reduced;
}

}  // namespace isobreak::minimum
