// A second formula has no solution for the graph (Kirchweger, Peitl and Szeider, "Co-Certificate
// Learning with SAT Modulo Symmetries").
//
// A *condition* is the literals on edges of one of its clauses. Values for the other variables
// serve exactly the graphs that meet the conditions of the clauses which they leave open. So the
// reason is that one of those conditions fails. An open edge meets no condition.
#pragma once

#include "../search/cdcl.hpp"
#include "rule.hpp"

namespace isobreak {

struct SecondFormula {
    int helpers;
    Clauses conditions;        // sorted
    std::vector<int> failing;  // for each, the literal of the first formula that says it fails
    // In place of its condition c, a clause starts with -(helpers + 1 + c): the condition is met.
    Clauses clauses;
};

class Unless : public Rule {
public:
    static constexpr bool kFollows = false;
    explicit Unless(std::shared_ptr<const SecondFormula> formula);
    ~Unless() override;
    bool objects(const Known& known, bool whole, Clause* reason, Effort& effort) override;

private:
    class Solver;
    static constexpr int kWords = 8, kKept = 64 * kWords;
    using Models = std::array<Word, kWords>;  // a bit for each of the last ones

    void list_unmet(const Known& known, Effort& effort);
    int kept_model() const;
    int keep_model(Effort& effort);

    const std::shared_ptr<const SecondFormula> formula_;
    std::unique_ptr<Solver> solver_;
    std::vector<std::size_t> groups_;  // where the first literal of the conditions changes
    std::vector<unsigned> unmet_;
    std::vector<Models> needed_by_;  // for each condition
    Models kept_ = {};
    std::size_t found_ = 0;
};

}  // namespace isobreak
