// The partial graphs that witnesses prune while a survey runs, and the steps that patterns would
// save by covering them. A pruned node is taken to cost as much as a surviving one of its depth.
// What the learner prunes lies deeper, and is taken to cost `saved_in_learner` steps.
//
// Cells count from 1 here, as in Python, and a value is a bit of the ordering.
#pragma once

#include <map>
#include <optional>

#include "survey.hpp"

namespace isobreak::search {

class Prunings {
public:
    using Witness = std::pair<Permutation, int>;  // with the cell at which it decides
    using Conditions =
        std::tuple<std::vector<int>, std::vector<int>, std::vector<std::pair<int, int>>>;

    // The survey must outlive it. `variables` has that of each cell of a pattern.
    Prunings(Survey& survey, const std::vector<int>& variables, double saved_in_learner)
        : survey_(survey), variables_(variables), saved_in_learner_(saved_in_learner) {
        if (!survey.tree) throw std::invalid_argument("the survey has ended");
        survey.tree->on_witness = [this](const auto&... found) { add(found...); };
    }
    Prunings(const Prunings&) = delete;
    ~Prunings() {
        if (survey_.tree) survey_.tree->on_witness = nullptr;
    }

    // Once the survey has ended: at most so many witnesses, those that have saved the most first.
    std::vector<Witness> witnesses(std::size_t most) {
        weigh();
        std::map<Witness, double> saved;
        for (const Block& block : blocks_)
            for (const Witness& each : block.witnesses)
                if (each.second) saved[each] += block.steps * block.weight;
        std::vector<Witness> ranked;
        for (const auto& each : saved) ranked.push_back(each.first);
        std::stable_sort(ranked.begin(), ranked.end(),
                         [&](const Witness& a, const Witness& b) { return saved[a] > saved[b]; });
        ranked.resize(std::min(most, ranked.size()));
        return ranked;
    }

    // A sampled node stands for many. But a pattern that was made for that node need not cover the
    // others, so the weightiest node that it covers counts only for itself.
    double saved_by(const Conditions& pattern) const {
        double total = 0, doubtful = 0;
        for (const Block& block : blocks_)
            if (const int count = count_bits(instances(pattern, block))) {
                total += count * block.steps * block.weight;
                doubtful = std::max(doubtful, block.steps * (block.weight - 1));
            }
        return total - doubtful;
    }

    void exclude(const Conditions& pattern) {
        for (Block& block : blocks_) block.left &= ~instances(pattern, block);
    }

private:
    // Up to 64 partial graphs of one depth and origin, a bit for each.
    struct Block {
        std::size_t depth;
        bool by_learner;
        std::vector<std::array<Word, 2>> known;  // by cell: where it is 0, and where it is 1
        std::vector<Witness> witnesses = {};
        Word left = 0;
        double weight = 1, steps = 0;  // each stands for so many nodes, of so many steps
    };

    static Word instances(const Conditions& pattern, const Block& block) {
        const auto& [ones, zeros, equal] = pattern;
        Word graphs = block.left;
        for (const int cell : ones) graphs &= block.known.at(cell)[1];
        for (const int cell : zeros) graphs &= block.known.at(cell)[0];
        for (auto pair = equal.rbegin(); graphs && pair != equal.rend(); ++pair) {
            const auto &first = block.known.at(std::abs(pair->first)),
                       &repeat = block.known.at(pair->second);
            const bool negated = pair->first < 0;
            graphs &= (first[negated] & repeat[0]) | (first[!negated] & repeat[1]);
        }
        return graphs;
    }

    Block& block_with_room(bool by_learner) {
        const std::size_t depth = survey_.depths.size() - 1;
        for (auto at = blocks_.rbegin(); at != blocks_.rend() && at->depth == depth; ++at)
            if (at->by_learner == by_learner && ~at->left) return *at;
        std::vector<std::array<Word, 2>> unknown(variables_.size() + 1);
        return blocks_.emplace_back(Block{depth, by_learner, std::move(unknown)});
    }

    void add(const canon::Partial& graph, const canon::Images& images, bool by_learner) {
        const structure::Ordering& ordering = graph.ordering;
        std::vector<std::optional<bool>> values(ordering.size());
        for (const auto& each : ordering.bits)
            if (!graph.trail.is_open(each.zero))
                values[each.zero / 2] = graph.trail.is_false(each.zero);

        // A witness may rest on open bits. They get the values for which it is one.
        auto deciding = ordering.bits.begin();
        for (;; ++deciding) {
            if (deciding == ordering.bits.end())
                throw std::logic_error("a witness leaves the graph as it is");
            const auto [i, j] = std::pair(images[deciding->i], images[deciding->j]);
            auto& own = values[deciding->zero / 2];
            auto& source = values[ordering.literal(i, j, deciding->layer, true) / 2];
            if (!source && !by_learner) source = true;
            if (&own == &source || (own && own == source)) continue;
            own = true;
            source = false;
            break;
        }

        Block& block = block_with_room(by_learner);
        const Word own = bit(block.witnesses.size());
        int cell = 0, deciding_cell = 0;
        for (const unsigned variable : variables_) {
            ++cell;
            if (const auto value = values.at(variable - 1)) block.known[cell][*value] |= own;
            if (variable - 1 == deciding->zero / 2) deciding_cell = cell;
        }
        const int needed = ordering.by_rows ? ordering.order : deciding->j + 1;
        block.witnesses.emplace_back(completed(ordering, images, needed), deciding_cell);
        block.left |= own;
    }

    // From the first `needed` images, with the formula's names. It moves few further vertices.
    static Permutation completed(const structure::Ordering& ordering, const canon::Images& images,
                                 int needed) {
        Word unused = first_vertices(ordering.order);
        for (int v = 0; v < needed; ++v) unused &= ~bit(images[v]);
        Permutation named(ordering.order);
        for (int v = 0; v < ordering.order; ++v) {
            int image = v < needed ? images[v] : v;
            if (v >= needed && !(unused & bit(v))) image = lowest_bit(unused & ordering.parts[v]);
            unused &= ~bit(image);
            named[ordering.vertex[v]] = ordering.vertex[image] + 1;
        }
        return named;
    }

    void weigh() {
        const std::vector<Survey::Depth>& depths = survey_.depths;
        std::vector<double> from(depths.size() + 1);  // the steps from each depth on
        for (std::size_t at = depths.size(); at--;) from[at] = from[at + 1] + depths[at].steps;
        for (Block& block : blocks_) {
            const Survey::Depth& own = depths[block.depth];
            const double each = from[block.depth] / std::max(own.unpruned, own.weight);
            block.weight = own.weight;
            block.steps = block.by_learner ? saved_in_learner_ : std::max(each, 1.0);
        }
    }

    Survey& survey_;
    const std::vector<int> variables_;
    const double saved_in_learner_;
    std::vector<Block> blocks_;
};

}  // namespace isobreak::search
