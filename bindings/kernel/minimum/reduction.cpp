#include "reduction.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace isobreak {
namespace {

// The rows with their columns, or the columns with their rows. An empty list has gone.
using Side = std::vector<Indices>;

Side transposed(const Side& lists, std::size_t size) {
    Side other(size);
    for (int each = 0; each < static_cast<int>(lists.size()); ++each)
        for (const int member : lists[each]) other[member].push_back(each);
    return other;
}

// Those lists that have all members of `own`, which is among them.
template <class Visit>
void for_each_superset(const Indices& own, const Side& lists, const Side& other, Visit visit) {
    const int rarest = *std::min_element(
        own.begin(), own.end(), [&](int a, int b) { return other[a].size() < other[b].size(); });
    for (const int each : other[rarest])
        if (const Indices& theirs = lists[each];
            theirs.size() >= own.size() &&
            std::includes(theirs.begin(), theirs.end(), own.begin(), own.end()))
            visit(each);
}

bool take_forced(Side& rows, const Side& columns, Reduced& reduced) {
    const std::size_t before = reduced.forcing.size();
    for (int row = 0; row < static_cast<int>(rows.size()); ++row) {
        if (rows[row].size() != 1) continue;
        reduced.forcing.push_back({row, rows[row]});
        for (const int covered : columns[rows[row][0]]) rows[covered].clear();
    }
    return reduced.forcing.size() > before;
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
                          [&](int other) { beaten |= worth(other) > worth(column); });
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
        });
        workers.safe_point();
    }
    return changed;
}

void split(Side& rows, Side& columns, Reduced& reduced) {
    for (int start = 0; start < static_cast<int>(rows.size()); ++start) {
        if (rows[start].empty()) continue;
        std::vector<Reduced::Row> part = {{start, std::exchange(rows[start], {})}};
        for (std::size_t next = 0; next < part.size(); ++next)
            for (const int column : Indices(part[next].columns))
                for (const int row : std::exchange(columns[column], {}))
                    if (!rows[row].empty()) part.push_back({row, std::exchange(rows[row], {})});
        reduced.parts.push_back(std::move(part));
    }
}

}  // namespace

Reduced reduce(const std::vector<Indices>& given, const Indices& rank, Workers& workers) {
    Reduced reduced;
    Side rows = given, columns = transposed(rows, rank.size());
    for (bool changed = true; changed;) {
        changed = take_forced(rows, columns, reduced);
        changed |= drop_rows(rows, transposed(rows, rank.size()), workers);
        columns = transposed(rows, rank.size());
        changed |= drop_columns(columns, rows, rank, workers);
        rows = transposed(columns, rows.size());
    }
    split(rows, columns, reduced);
    return reduced;
}

}  // namespace isobreak
