// Each input starts in a table of its own. A clause is applied once its variables are in one table,
// and a variable leaves with its last clause. Any order of these moves gives the right diagram; the
// order here keeps the tables small, however the variables and clauses are numbered.
//
// A helper joins a table in one of three ways. Call a clause ready if that helper is the only
// variable that it waits for.
//  - The ready clauses force its value in every row.
//  - The other clauses all have it with one sign. It takes that sign wherever it may.
//  - Otherwise it takes both values. That doubles the rows, so it comes last.
#include "diagram.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <unordered_map>

#include "table.hpp"

namespace isobreak::formula {
namespace {

constexpr std::size_t kMaxTablesForHelper = 4;
constexpr double kMaxRows = 1 << 19;

class Builder {
public:
    Builder(const Clauses& given, const std::vector<int>& inputs, bool either_way, Effort& effort)
        : either_way_(either_way), effort_(effort) {
        std::unordered_map<int, int> numbers;
        const auto number = [&](int x) {
            return numbers.emplace(x, numbers.size() + 1).first->second;
        };
        for (const int input : inputs) number(input);
        clauses_ = given;
        for (int& literal : clauses_.literals)
            literal = with_sign_of(literal, number(std::abs(literal)));
        variables_.resize(numbers.size() + 1);
        for (std::size_t at = 0; at < clauses_.size(); ++at) {
            waiting_.push_back(static_cast<int>(clauses_[at].size()));
            for (const int literal : clauses_[at]) {
                variable(literal).clauses.push_back({at, literal < 0});
                ++variable(literal).left[literal < 0];
                variable(literal).ready[literal < 0] += waiting_[at] == 1;
            }
            if (!waiting_[at]) due_.push_back(~static_cast<int>(at));
        }
        for (int x = 1; x < static_cast<int>(variables_.size()); ++x) due_.push_back(x);
        for (int at = 0; at < static_cast<int>(inputs.size()); ++at)
            enter(at + 1, Table::of_input(at + 1, at));
    }

    Diagram run() {
        do {
            while (!due_.empty()) {
                const Move move = due_.back();
                due_.pop_back();
                if (is_possible(move) && !make(move)) put_off_.insert(move);
            }
        } while (make_cheapest_product() || free_a_helper());
        Table all = Table::of_nothing();
        for (std::optional<Table>& table : tables_)
            if (table) all = Table::product(std::move(all), std::move(*table), diagram_, effort_);
        all.reduce(effort_);
        diagram_.nodes.push_back(std::move(all.node));
        return std::move(diagram_);
    }

private:
    using Move = int;  // a helper to settle, or the complement of a clause to apply
    static constexpr int kDone = -1, kWaiting = -1, kTrue = -2, kFalse = -3;

    struct Variable {
        std::vector<std::pair<std::size_t, bool>> clauses;  // and whether it is negated there
        int left[2] = {}, ready[2] = {};                    // clauses not done, by sign
        int table = kWaiting;                               // or kTrue, or kFalse
        int ready_when_tried = 0;
    };

    Variable& variable(int literal) { return variables_[std::abs(literal)]; }

    bool may_prefer(const Variable& helper, bool value) const {
        return (either_way_ || !value) && helper.left[value] == helper.ready[value];
    }

    bool is_possible(Move move) {
        if (move < 0) return waiting_[~move] == 0;
        const Variable& helper = variable(move);
        if (helper.table != kWaiting) return false;
        return may_prefer(helper, false) || may_prefer(helper, true) || constant_of(move) ||
               (helper.ready[0] && helper.ready[1] &&
                helper.ready[0] + helper.ready[1] > helper.ready_when_tried);
    }

    // The literal of the helper that a unit clause demands, or that no clause opposes; or else 0.
    int constant_of(int helper) {
        const Variable& own = variable(helper);
        if (!own.left[0] || !own.left[1]) return own.left[0] ? helper : -helper;
        if (!own.ready[0] && !own.ready[1]) return 0;
        effort_.spend(own.clauses.size());
        for (const auto& [clause, negated] : own.clauses)
            if (waiting_[clause] == 1 && known_literals(clause).empty())
                return negated ? -helper : helper;
        return 0;
    }

    const std::vector<int>& known_literals(std::size_t clause) {
        known_.clear();
        for (const int literal : clauses_[clause])
            if (variable(literal).table >= 0) known_.push_back(literal);
        return known_;
    }

    void add_tables(std::size_t clause, std::vector<int>& found) {
        effort_.spend(clauses_[clause].size());
        for (const int literal : known_literals(clause))
            if (std::find(found.begin(), found.end(), variable(literal).table) == found.end())
                found.push_back(variable(literal).table);
    }

    // Of the clause, or of the helper's ready clauses but for those of one sign.
    std::vector<int> tables_of(Move move, std::optional<bool> but_negated = std::nullopt) {
        std::vector<int> found;
        if (move < 0)
            add_tables(~move, found);
        else
            for (const auto& [clause, negated] : variable(move).clauses)
                if (waiting_[clause] == 1 && but_negated != negated) add_tables(clause, found);
        return found;
    }

    // False if that takes a product of tables.
    bool make(Move move) {
        if (const int literal = move < 0 ? 0 : constant_of(move)) {
            for (const auto& [clause, negated] : variable(move).clauses)
                if (negated == (literal < 0)) finish(clause);
            resolve(move, literal > 0 ? kTrue : kFalse);
            return true;
        }
        std::vector<int> tables = tables_of(move);
        if (move < 0) {
            if (tables.size() > 1) return false;
            if (tables.empty()) tables_.push_back(Table::of_nothing());
            Table& table = *(tables.empty() ? tables_.back() : tables_[tables[0]]);
            table.remove(table.falsifying(known_literals(~move), effort_));
            finish(~move);
            return true;
        }
        // The largest table is most likely a new product, which waits for its outputs.
        std::stable_sort(tables.begin(), tables.end(),
                         [&](int a, int b) { return tables_[a]->rows() > tables_[b]->rows(); });
        for (const int table : tables)
            if (settle(move, table)) return true;
        if (tables.size() > 1) return false;
        variable(move).ready_when_tried = variable(move).ready[0] + variable(move).ready[1];
        return true;
    }

    // Tries with the ready clauses that lie within one table.
    bool settle(int number, int at) {
        const Variable& helper = variable(number);
        std::vector<std::size_t> within[2];
        for (const auto& [clause, negated] : helper.clauses) {
            if (waiting_[clause] != 1) continue;
            const std::vector<int>& known = known_literals(clause);
            if (std::all_of(known.begin(), known.end(),
                            [&](int x) { return variable(x).table == at; }))
                within[negated].push_back(clause);
        }
        const auto has_all = [&](bool negated) {
            return int(within[negated].size()) == helper.left[negated];
        };
        const bool prefer_true = either_way_ && has_all(true),
                   may_choose = prefer_true || has_all(false);
        if (!may_choose && (within[0].empty() || within[1].empty())) return false;
        Table& table = *tables_[at];
        const std::size_t rows = table.rows();
        Table::Column forced[2] = {Table::Column(rows), Table::Column(rows)};  // to true, to false
        for (const bool negated : {false, true})
            for (const std::size_t clause : within[negated]) {
                const Table::Column forcing = table.falsifying(known_literals(clause), effort_);
                std::transform(forcing.begin(), forcing.end(), forced[negated].begin(),
                               forced[negated].begin(), std::bit_or());
            }
        effort_.spend(rows / 4);
        for (std::size_t row = 0; row < rows && !may_choose; ++row)
            if (table.class_of[row] && !forced[0][row] && !forced[1][row]) return false;
        Table::Column& values = table.columns[number] = forced[prefer_true];
        if (prefer_true)
            for (unsigned char& value : values) value ^= 1;
        std::transform(forced[0].begin(), forced[0].end(), forced[1].begin(), forced[0].begin(),
                       std::bit_and());
        table.remove(forced[0]);
        for (const std::vector<std::size_t>& some : within)
            for (const std::size_t clause : some) finish(clause);
        resolve(number, at);
        return true;
    }

    void enter(int number, Table table) {
        tables_.push_back(std::move(table));
        resolve(number, static_cast<int>(tables_.size()) - 1);
    }

    void resolve(int number, int table) {
        variable(number).table = table;
        for (const auto& [clause, negated] : variable(number).clauses) {
            if (waiting_[clause] == kDone) continue;
            if (--waiting_[clause] == 0) due_.push_back(~static_cast<int>(clause));
            if (waiting_[clause] != 1) continue;
            for (const int literal : clauses_[clause])
                if (variable(literal).table == kWaiting)
                    ++variable(literal).ready[literal < 0], due_.push_back(std::abs(literal));
        }
        if (table < 0)  // a clause that was ready before may be a unit now
            for (const auto& [clause, negated] : variable(number).clauses)
                for (const int literal : clauses_[clause]) due_.push_back(std::abs(literal));
        tell_table(number);
    }

    void finish(std::size_t clause) {
        if (waiting_[clause] == kDone) return;
        for (const int literal : clauses_[clause]) {
            Variable& each = variable(literal);
            --each.left[literal < 0];
            if (each.table != kWaiting)
                tell_table(std::abs(literal));
            else
                each.ready[literal < 0] -= waiting_[clause] == 1, due_.push_back(std::abs(literal));
        }
        waiting_[clause] = kDone;
    }

    void tell_table(int number) {
        const Variable& each = variable(number);
        if (each.table < 0 || (each.left[0] && each.left[1])) return;
        Table& table = *tables_[each.table];
        if (each.left[0] || each.left[1])
            table.better[number] = each.left[0];
        else
            table.columns.erase(number), table.better.erase(number);
        table.reduced = false;
    }

    bool make_cheapest_product() {
        std::vector<int> best;
        double fewest = kMaxRows;
        for (const Move move : put_off_) {
            if (!is_possible(move)) continue;
            const auto consider = [&](const std::vector<int>& tables) {
                double rows = 1;
                for (const int table : tables)
                    tables_[table]->reduce(effort_), rows *= tables_[table]->rows();
                if (rows < fewest && (move < 0 || tables.size() <= kMaxTablesForHelper))
                    fewest = rows, best = tables;
            };
            if (move < 0) {
                consider(tables_of(move));
                continue;
            }
            const std::vector<int> by_sign[] = {tables_of(move, true), tables_of(move, false)};
            for (const bool value : {false, true})
                if (may_prefer(variable(move), value)) consider(by_sign[value]);
            std::vector<int> both;  // a definition has its arguments in the clauses of either sign
            for (const int table : by_sign[0])
                if (std::count(by_sign[1].begin(), by_sign[1].end(), table)) both.push_back(table);
            if (both.size() > 1) consider(both);
        }
        if (best.empty()) return false;
        std::optional<Table>& first = tables_[best[0]];
        for (std::size_t at = 1; at < best.size(); ++at) {
            std::optional<Table>& other = tables_[best[at]];
            for (const auto& [number, column] : other->columns) variable(number).table = best[0];
            first = Table::product(std::move(*first), std::move(*other), diagram_, effort_);
            other.reset();
        }
        due_.assign(put_off_.begin(), put_off_.end());
        put_off_.clear();
        return true;
    }

    // The one that makes the largest share of its clauses ready, such as the carry of an adder.
    bool free_a_helper() {
        std::pair<double, int> best = {-1, 0};
        int chosen = 0;
        for (int number = 1; number < static_cast<int>(variables_.size()); ++number) {
            const Variable& helper = variable(number);
            if (helper.table != kWaiting) continue;
            effort_.spend(1 + helper.clauses.size());
            int near = 0;
            for (const auto& [clause, negated] : helper.clauses)
                near += waiting_[clause] == 1 || waiting_[clause] == 2;
            const std::pair score(double(near) / (helper.left[0] + helper.left[1]), near);
            if (score > best) best = score, chosen = number;
        }
        if (chosen)
            enter(chosen, Table::of_free(chosen));
        else if (std::any_of(waiting_.begin(), waiting_.end(), [](int x) { return x != kDone; }))
            throw OverBudget{};
        return chosen;
    }

    const bool either_way_;
    Effort& effort_;
    Clauses clauses_;
    std::vector<Variable> variables_;
    std::vector<int> waiting_;  // for each clause, its variables that are in no table yet
    std::vector<std::optional<Table>> tables_;
    std::vector<Move> due_;
    std::set<Move> put_off_;  // they need a product of tables
    std::vector<int> known_;
    Diagram diagram_;
};

}  // namespace

Diagram diagram_of(const Clauses& clauses, const std::vector<int>& inputs, Effort& effort) {
    // Most counters force their helpers to be true. A helper that prefers true then carries a bound
    // back towards the inputs, which makes a tree's tables large.
    try {
        return Builder(clauses, inputs, false, effort).run();
    } catch (const OverBudget&) {
        return Builder(clauses, inputs, true, effort).run();
    }
}

}  // namespace isobreak::formula
