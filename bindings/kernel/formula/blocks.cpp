// Color refinement suggests how to rename the helpers: `own` colors the formula as it is, and
// `moved` as it is once renamed. Colors are hashes, so they prove nothing. The proof is that each
// renamed clause is looked up.
#include "blocks.hpp"

#include <numeric>
#include <stdexcept>
#include <unordered_map>

namespace isobreak::formula {
namespace {

constexpr int kRoundsToTellBlocksApart = 3;
constexpr std::size_t kCandidates = 8;
constexpr std::size_t kRoundsPerMatch = 30, kClauseVisitsPerMatch = 3'000'000;

}  // namespace

Blocks::Blocks(const ClauseView& clauses, const std::vector<int>& given, Effort& effort)
    : given_(given),
      variables_(std::max(highest_in(clauses.literals), highest_in(given))),
      set_(clauses, variables_, effort),
      is_given_(variables_ + 1) {
    for (const int variable : given) is_given_.at(variable) = true;
    std::vector<int> parent(variables_ + 1);
    std::iota(parent.begin(), parent.end(), 0);
    const auto root = [&](int variable) {
        while (parent[variable] != variable) variable = parent[variable] = parent[parent[variable]];
        return variable;
    };
    const Clauses& all = set_.clauses();
    std::vector<int> some_helper(all.size());
    plain_.reserve(all.size());
    std::vector<char> occurs(variables_ + 1);
    for (std::size_t at = 0; at < all.size(); ++at)
        for (const int literal : all[at]) {
            const int variable = std::abs(literal);
            if (is_given_[variable]) continue;
            occurs[variable] = true;
            if (some_helper[at]) parent[root(variable)] = root(some_helper[at]);
            some_helper[at] = variable;
        }
    std::vector<std::size_t> number(variables_ + 1);  // from 1, by root
    for (int variable = 1; variable <= variables_; ++variable) {
        if (!occurs[variable]) continue;
        std::size_t& block = number[root(variable)];
        if (!block) blocks_.emplace_back(), block = blocks_.size();
        blocks_[block - 1].helpers.push_back(variable);
    }
    for (std::size_t at = 0; at < all.size(); ++at)
        (some_helper[at] ? blocks_[number[root(some_helper[at])] - 1].clauses : plain_)
            .push_back(at);
}

std::vector<int> Blocks::inputs(std::size_t block) const {
    std::vector<int> found;
    for (const std::size_t at : blocks_.at(block).clauses)
        for (const int literal : set_.clauses()[at])
            if (is_given_[std::abs(literal)]) found.push_back(std::abs(literal));
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

Clauses Blocks::clauses(const std::vector<std::size_t>& blocks) const {
    Clauses found;
    for (const std::size_t block : blocks)
        for (const std::size_t at : blocks_.at(block).clauses) found.add(set_.clauses()[at]);
    return found;
}

Clauses Blocks::plain() const {
    Clauses found;
    for (const std::size_t at : plain_) found.add(set_.clauses()[at]);
    return found;
}

std::vector<int> Blocks::by_variable(const Renaming& renaming) const {
    if (renaming.size() != given_.size()) throw std::invalid_argument("not a renaming");
    std::vector<int> images(variables_ + 1);
    std::vector<char> unused = is_given_;
    for (std::size_t at = 0; at < given_.size(); ++at) {
        if (!std::exchange(unused.at(renaming[at]), false))
            throw std::invalid_argument("not a renaming");
        images[given_[at]] = renaming[at];
    }
    return images;
}

bool Blocks::has_image(std::size_t clause, const std::vector<int>& images) {
    image_.clear();
    for (const int literal : set_.clauses()[clause])
        image_.push_back(with_sign_of(literal, images[std::abs(literal)]));
    return set_.contains(image_);
}

Clauses Blocks::missing(const Renaming& renaming, std::size_t limit, Effort& effort) {
    const std::vector<int> images = by_variable(renaming);
    const auto stays = [&](int literal) { return images[std::abs(literal)] == std::abs(literal); };
    Clauses found, batch;
    for (std::size_t at = 0; at < plain_.size() && found.size() < limit;) {
        batch.literals.clear(), batch.starts.resize(1);
        for (; at < plain_.size() && batch.size() < ClauseSet::kBatch; ++at) {
            effort.spend(30);
            const Span<int> clause = set_.clauses()[plain_[at]];
            if (std::all_of(clause.begin(), clause.end(), stays)) continue;
            for (const int literal : clause)
                batch.literals.push_back(with_sign_of(literal, images[std::abs(literal)]));
            batch.end_clause();
        }
        set_.look_up(batch, [&](Span<int> image) {
            if (found.size() < limit) found.add(image);
        });
    }
    return found;
}

// One round. Returns the color of the whole block.
std::uint64_t Blocks::refine(const Block& block, Colors& colors, Effort& effort) {
    std::uint64_t total = 0;
    for (const int helper : block.helpers) sums_[helper] = 0;
    for (const std::size_t at : block.clauses) {
        const Span<int> clause = set_.clauses()[at];
        effort.spend(2 * clause.size());
        std::uint64_t sum = 0;
        for (const int literal : clause) sum += mix(colors[std::abs(literal)] + (literal < 0));
        const std::uint64_t seen[] = {mix(sum), mix(~sum)};
        for (const int literal : clause) sums_[std::abs(literal)] += seen[literal < 0];
        total += seen[0];
    }
    for (const int helper : block.helpers) colors[helper] = mix(colors[helper]) + sums_[helper];
    return total;
}

// Pairs helpers of one color by their numbers, which is how most generators write them. Where that
// fails and the colors are stable, one pair gets a color of its own. No choice is taken back.
bool Blocks::match(const Block& source, const Block& target, Colors& moved, Colors& own,
                   std::vector<int>& images, Effort& effort) {
    if (source.helpers.size() != target.helpers.size() ||
        source.clauses.size() != target.clauses.size())
        return false;
    const auto by_color = [&](std::vector<int> helpers, const Colors& colors) {
        effort.spend(10 * helpers.size());
        std::stable_sort(helpers.begin(), helpers.end(),
                         [&](int a, int b) { return colors[a] < colors[b]; });
        return helpers;
    };
    const std::size_t rounds = kRoundsPerMatch + kClauseVisitsPerMatch / source.clauses.size();
    for (std::size_t round = 0, ties_before = 0; round < rounds; ++round) {
        const std::vector<int> from = by_color(source.helpers, moved);
        const std::vector<int> to = by_color(target.helpers, own);
        std::size_t ties = 0, tied = 0;
        for (std::size_t at = 0; at < from.size(); ++at) {
            if (moved[from[at]] != own[to[at]]) return false;
            images[from[at]] = to[at];
            if (at && own[to[at]] == own[to[at - 1]] && !ties++) tied = at - 1;
        }
        if (std::all_of(source.clauses.begin(), source.clauses.end(),
                        [&](std::size_t clause) { return has_image(clause, images); }))
            return true;
        if (!ties) return false;
        if (ties == ties_before) moved[from[tied]] = own[to[tied]] = mix(own[to[tied]]);
        ties_before = ties;
        refine(source, moved, effort);
        refine(target, own, effort);
    }
    return false;
}

std::vector<std::vector<int>> Blocks::extend(const Renaming& renaming, Effort& effort) {
    std::vector<int> images = by_variable(renaming);
    sums_.resize(variables_ + 1);
    Colors own(variables_ + 1), moved(variables_ + 1);
    for (const int variable : given_)
        own[variable] = mix(variable), moved[variable] = mix(images[variable]);
    const auto color_of = [&](const Block& block, Colors& colors) {
        for (const int helper : block.helpers) colors[helper] = 0;
        std::uint64_t color = 0;
        for (int round = 0; round < kRoundsToTellBlocksApart; ++round)
            color = refine(block, colors, effort);
        return color;
    };
    std::unordered_map<std::uint64_t, std::vector<const Block*>> targets;
    for (const Block& block : blocks_) {
        auto& alike = targets[color_of(block, own)];
        if (alike.size() < kCandidates) alike.push_back(&block);
    }
    const Colors own_at_first = own;
    std::vector<std::vector<int>> found(size());
    for (std::size_t at = 0; at < size(); ++at) {
        const Block& source = blocks_[at];
        const std::vector<const Block*>& alike = targets[color_of(source, moved)];
        for (const Block* target : alike) {
            if (target != alike[0]) color_of(source, moved);
            for (const int helper : target->helpers) own[helper] = own_at_first[helper];
            if (!match(source, *target, moved, own, images, effort)) continue;
            for (const int helper : source.helpers) found[at].push_back(images[helper]);
            break;
        }
    }
    return found;
}

Clauses without_constants(const Clauses& clauses, int shown, Effort& effort) {
    const std::size_t slots = slot(-clauses.highest_variable()) + 1;
    std::vector<std::vector<std::size_t>> occurrences(slots);
    std::vector<char> is_true(slots);
    std::vector<std::size_t> left(clauses.size()), units;
    for (std::size_t at = 0; at < clauses.size(); ++at) {
        for (const int literal : clauses[at]) occurrences[slot(literal)].push_back(at);
        if ((left[at] = clauses[at].size()) == 1) units.push_back(at);
    }
    while (!units.empty()) {
        const Span<int> clause = clauses[units.back()];
        units.pop_back();
        effort.spend(clause.size());
        for (const int literal : clause) {
            if (is_true[slot(-literal)] || is_true[slot(literal)] || std::abs(literal) <= shown)
                continue;
            is_true[slot(literal)] = true;
            for (const std::size_t at : occurrences[slot(-literal)])
                if (--left[at] == 1) units.push_back(at);
        }
    }
    Clauses simpler;
    for (std::size_t at = 0; at < clauses.size(); ++at) {
        const Span<int> clause = clauses[at];
        if (std::any_of(clause.begin(), clause.end(), [&](int x) { return is_true[slot(x)]; }))
            continue;
        for (const int literal : clause)
            if (!is_true[slot(-literal)]) simpler.literals.push_back(literal);
        simpler.end_clause();
    }
    return simpler;
}

}  // namespace isobreak::formula
