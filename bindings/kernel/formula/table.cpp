#include "table.hpp"

#include <algorithm>

#include "../common/graph.hpp"

namespace isobreak::formula {

constexpr std::size_t kMaxCells = std::size_t{1} << 28, kMaxRowsToCompare = 64;

Table Table::product(Table left, Table right, Diagram& diagram, Effort& effort) {
    left.reduce(effort), right.reduce(effort);
    const std::size_t height = right.rows(), rows = left.rows() * height;
    const std::size_t cells = rows * (32 + left.columns.size() + right.columns.size());
    if (cells > kMaxCells) throw OverBudget{};
    effort.spend(20 + rows + cells / 16);
    const unsigned width = right.node.classes;
    const int first = static_cast<int>(diagram.nodes.size());
    Table both = {{-1, first, first + 1, left.node.classes * width, {}}, {}, {}, false};
    for (unsigned a = 0; a < left.node.classes; ++a)
        for (unsigned b = 0; b < width; ++b) both.node.of.push_back(a && b ? a * width + b : 0);
    for (const unsigned a : left.class_of)
        for (const unsigned b : right.class_of) both.class_of.push_back(a * width + b);
    for (const auto& [variable, column] : left.columns) {
        Column& spread = both.columns[variable] = Column(rows);
        for (std::size_t at = 0; at < column.size(); ++at)
            std::fill_n(spread.begin() + at * height, height, column[at]);
    }
    for (const auto& [variable, column] : right.columns) {
        Column& repeated = both.columns[variable] = Column(rows);
        for (std::size_t at = 0; at < rows; at += height)
            std::copy(column.begin(), column.end(), repeated.begin() + at);
    }
    both.better = std::move(left.better);
    both.better.merge(right.better);
    diagram.nodes.push_back(std::move(left.node));
    diagram.nodes.push_back(std::move(right.node));
    return both;
}

Table::Column Table::falsifying(Span<int> literals, Effort& effort) const {
    const std::size_t count = rows();
    effort.spend((1 + literals.size()) * (8 + count / 32));
    Column found(count, 1);
    unsigned char* const out = found.data();
    for (const int literal : literals) {
        const unsigned char* const values = columns.at(std::abs(literal)).data();
        const unsigned char positive = literal > 0;
        for (std::size_t row = 0; row < count; ++row) out[row] &= values[row] ^ positive;
    }
    return found;
}

void Table::remove(const Column& removed) {
    for (std::size_t row = 0, count = rows(); row < count; ++row)
        class_of[row] = removed[row] ? 0 : class_of[row];
    reduced = false;
}

// A modulo totalizer may round its count up anywhere. Without this, the ways to do so would keep
// the classes of equal counts apart.
void Table::keep_best(std::vector<unsigned>& members, const std::vector<unsigned>& row_of,
                      Effort& effort) const {
    effort.spend(4 * members.size() * columns.size());
    std::vector<Word> beaten_by(members.size(), ~Word{0});
    for (const auto& [variable, column] : columns) {
        Word having[2] = {};
        for (std::size_t at = 0; at < members.size(); ++at)
            having[column[row_of[members[at]]]] |= Word{1} << at;
        const auto best = better.find(variable);
        for (const bool value : {false, true})
            if (best == better.end() || best->second == value)
                for_each_bit(having[value], [&](int at) { beaten_by[at] &= having[value]; });
    }
    const Word all = ~Word{0} >> (64 - members.size());
    std::size_t kept = 0;
    for (std::size_t at = 0; at < members.size(); ++at)
        if ((beaten_by[at] & all) == Word{1} << at) members[kept++] = members[at];
    members.resize(kept);
}

void Table::reduce(Effort& effort) {
    if (reduced) return;
    effort.spend(20 + rows() * (8 + columns.size() / 2));
    // Rows with the same values get the same number, one column at a time.
    std::vector<unsigned> values(rows()), next, example(1);
    for (const auto& [variable, column] : columns) {
        next.assign(2 * example.size(), 0);
        example.clear();
        for (unsigned row = 0; row < rows(); ++row) {
            if (!class_of[row]) continue;
            unsigned& number = next[2 * values[row] + column[row]];
            if (!number) example.push_back(row), number = static_cast<unsigned>(example.size());
            values[row] = number - 1;
        }
    }
    std::vector<std::vector<unsigned>> members(node.classes);
    for (std::size_t row = 0; row < rows(); ++row)
        if (class_of[row]) members[class_of[row]].push_back(values[row]);
    std::map<std::vector<unsigned>, unsigned> numbers = {{{}, 0}};
    std::vector<unsigned> merged, kept;
    class_of.clear();
    for (std::vector<unsigned>& each : members) {
        std::sort(each.begin(), each.end());
        each.erase(std::unique(each.begin(), each.end()), each.end());
        if (1 < each.size() && each.size() <= kMaxRowsToCompare) keep_best(each, example, effort);
        const auto [entry, is_new] = numbers.try_emplace(each, numbers.size());
        merged.push_back(entry->second);
        if (!is_new) continue;
        for (const unsigned value : each)
            kept.push_back(example[value]), class_of.push_back(entry->second);
    }
    for (auto& [variable, column] : columns) {
        Column shorter(kept.size());
        for (std::size_t at = 0; at < kept.size(); ++at) shorter[at] = column[kept[at]];
        column = std::move(shorter);
    }
    for (unsigned& each : node.of) each = merged[each];
    node.classes = static_cast<unsigned>(numbers.size());
    reduced = true;
}

}  // namespace isobreak::formula
