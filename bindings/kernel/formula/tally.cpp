// The groups are guessed, and the guess is then checked exactly: no counts may lead both to
// class 0 of the diagram's root and to another.
#include "tally.hpp"

#include <algorithm>

#include "clause_set.hpp"

namespace isobreak::formula {
namespace {

using Groups = std::vector<std::vector<int>>;  // of indices of inputs

constexpr std::uint64_t kPrime = (1u << 31) - 1;
constexpr std::size_t kFewGroups = 4, kSmallTable = 256, kLargeTable = 1 << 15;

// Folds the diagram. `leaf(input, value)` gives a value, and `add(sum, a, b)` puts in a pair.
template <class Value, class Leaf, class Add, class Tidy>
std::vector<Value> fold(const Diagram& diagram, Leaf leaf, Add add, Tidy tidy) {
    std::vector<std::vector<Value>> values;
    for (const Diagram::Node& node : diagram.nodes) {
        std::vector<Value> own(node.classes);
        const unsigned* to = node.of.data();
        if (node.left < 0)
            for (std::size_t value = 0; value < node.of.size(); ++value)
                add(own[*to++], leaf(node.input, value), leaf(-1, 0));
        else
            for (const Value& a : values[node.left])
                for (const Value& b : values[node.right]) add(own[*to++], a, b);
        for (Value& each : own) tidy(each);
        values.push_back(std::move(own));
    }
    return std::move(values.back());
}

// The chance of class 0, modulo a prime. Exchanging two inputs of a group does not change it.
std::uint64_t chance(const Diagram& diagram, const std::vector<std::uint64_t>& chances,
                     Effort& effort) {
    const auto leaf = [&](int input, bool value) -> std::uint64_t {
        return input < 0 ? 1 : value ? chances[input] : kPrime + 1 - chances[input];
    };
    const auto add = [&](std::uint64_t& sum, std::uint64_t a, std::uint64_t b) {
        effort.spend(1);
        sum += a * b % kPrime;
    };
    return fold<std::uint64_t>(diagram, leaf, add, [](std::uint64_t& x) { x %= kPrime; })[0];
}

std::optional<Groups> guess_groups(const Diagram& diagram, int inputs, Effort& effort) {
    std::vector<std::uint64_t> chances;
    for (int input = 0; input < inputs; ++input) chances.push_back(mix(input) % kPrime);
    const std::uint64_t unchanged = chance(diagram, chances, effort);
    Groups groups;
    for (int input = 0; input < inputs; ++input) {
        const auto own = std::find_if(groups.begin(), groups.end(), [&](const auto& group) {
            std::vector<std::uint64_t> exchanged = chances;
            std::swap(exchanged[input], exchanged[group[0]]);
            return chance(diagram, exchanged, effort) == unchanged;
        });
        (own == groups.end() ? groups.emplace_back() : *own).push_back(input);
        std::size_t size = 1;
        for (const auto& group : groups) size *= group.size() + 1;
        if (size > (groups.size() <= kFewGroups ? kLargeTable : kSmallTable)) return std::nullopt;
    }
    return groups;
}

std::optional<Tally> checked(const Diagram& diagram, const Groups& groups,
                             const std::vector<int>& inputs, Effort& effort) {
    // The counts of all groups are the digits of one sum.
    std::vector<std::size_t> weights(inputs.size());
    std::size_t weight = 1;
    for (const auto& group : groups) {
        for (const int input : group) weights[input] = weight;
        weight *= group.size() + 1;
    }
    using Sums = std::vector<std::size_t>;
    const auto leaf = [&](int input, bool value) { return Sums{value ? weights[input] : 0}; };
    const auto add = [&](Sums& sums, const Sums& a, const Sums& b) {
        effort.spend(1 + 8 * a.size() * b.size());
        for (const std::size_t x : a)
            for (const std::size_t y : b) sums.push_back(x + y);
    };
    const auto tidy = [](Sums& sums) {
        std::sort(sums.begin(), sums.end());
        sums.erase(std::unique(sums.begin(), sums.end()), sums.end());
        sums.shrink_to_fit();
    };
    std::vector<Sums> root = fold<Sums>(diagram, leaf, add, tidy);
    root.resize(2);  // no variable is left there, so at most one class has a row
    Tally tally = {groups, {}};
    for (std::size_t sum : root[1]) {
        if (std::binary_search(root[0].begin(), root[0].end(), sum)) return std::nullopt;
        std::vector<int>& counts = tally.allowed.emplace_back();
        for (const auto& group : groups)
            counts.push_back(static_cast<int>(sum % (group.size() + 1))), sum /= group.size() + 1;
    }
    for (auto& group : tally.groups)
        for (int& input : group) input = inputs[input];
    return tally;
}

}  // namespace

std::optional<Tally> tally_of(const Clauses& clauses, const std::vector<int>& inputs,
                              Effort& effort) try {
    const Diagram diagram = diagram_of(clauses, inputs, effort);
    const int count = static_cast<int>(inputs.size());
    Groups one(count > 0);
    for (int input = 0; input < count; ++input) one[0].push_back(input);
    if (std::optional<Tally> tally = checked(diagram, one, inputs, effort)) return tally;
    const std::optional<Groups> groups = guess_groups(diagram, count, effort);
    return groups ? checked(diagram, *groups, inputs, effort) : std::nullopt;
} catch (const OverBudget&) {
    return std::nullopt;
}

}  // namespace isobreak::formula
