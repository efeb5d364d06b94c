#include "uncovered.hpp"

namespace isobreak::patterns {
namespace {

// The value that `within` gives a cell, or else that of `wish`.
Word value_at(int at, Word bits, const Cells& within, Word wish) {
    const int cell = within[at];
    if (cell < 0) return cell == kOne;
    return cell == at ? wish >> at & 1 : (bits >> (cell & ~kNegated) & 1) ^ (cell >= kNegated);
}

}  // namespace

Uncovered::Uncovered(int cells) {
    if (cells < 0 || cells > kMaxCells) throw std::invalid_argument("no such number of cells");
    demands_.resize(cells);
}

void Uncovered::exclude(const Cells& pattern) {
    const Word own = Word{1} << patterns_ % 64;
    if (patterns_++ % 64 == 0) {
        all_.push_back({static_cast<unsigned>(all_.size()), 0});
        for (auto& groups : demands_) groups.emplace_back();
    }
    all_.back().patterns |= own;
    int last = 0;
    for (int at = 0; at < static_cast<int>(demands_.size()); ++at) {
        Demands& demands = demands_[at].back();
        const int cell = pattern[at], first = cell & ~kNegated;
        if (cell == at) continue;
        last = at;
        if (cell < 0) {
            demands.spoiled[cell == kZero] |= own;
            continue;
        }
        auto repeat = std::find_if(demands.repeats.begin(), demands.repeats.end(),
                                   [&](const auto& each) { return each.first == first; });
        if (repeat == demands.repeats.end()) repeat = demands.repeats.insert(repeat, {first, {}});
        repeat->spoiled[cell == first] |= own;
    }
    demands_.at(last).back().ending |= own;
}

template <class Reached>
bool Uncovered::below(int depth, Word bits, Visit& visit, std::size_t start,
                      Reached& reached) const {
    std::vector<Fitting>& fitting = visit.fitting;
    const std::size_t end = fitting.size();
    if (start == end) return reached(depth, bits);
    const Word first = value_at(depth, bits, visit.within, visit.wish);
    for (const Word value : {first, first ^ 1}) {
        bool covered = false;
        for (std::size_t at = start; at < end && !covered; ++at) {
            auto [group, patterns] = fitting[at];
            const Demands& demands = demands_[depth][group];
            patterns &= ~demands.spoiled[value];
            for (const auto& repeat : demands.repeats)
                patterns &= ~repeat.spoiled[(bits >> repeat.first & 1) ^ value];
            covered = patterns & demands.ending;
            if (patterns) fitting.push_back({group, patterns});
        }
        visit.effort.spend(3 + 3 * (end - start));
        if (!covered && below(depth + 1, bits | value << depth, visit, end, reached)) return true;
        fitting.resize(end);
        if (visit.within[depth] != depth) break;
    }
    return false;
}

std::uint64_t Uncovered::count(const Cells& within, Effort& effort) const {
    std::uint64_t total = 0;
    const auto add = [&](int depth, Word) {
        int free = 0;
        for (int at = depth; at < static_cast<int>(within.size()); ++at) free += within[at] == at;
        total += std::uint64_t{1} << free;
        return false;
    };
    Visit visit{within, 0, all_, effort};
    below(0, 0, visit, 0, add);
    return total;
}

std::optional<Word> Uncovered::find(const Cells& within, Word wish, std::size_t ignored,
                                    Effort& effort) const {
    std::optional<Word> found;
    const auto complete = [&](int depth, Word bits) {
        for (int at = depth; at < static_cast<int>(within.size()); ++at)
            bits |= value_at(at, bits, within, wish) << at;
        found = bits;
        return true;
    };
    Visit visit{within, wish, all_, effort};
    if (ignored < patterns_) visit.fitting[ignored / 64].patterns ^= Word{1} << ignored % 64;
    below(0, 0, visit, 0, complete);
    return found;
}

}  // namespace isobreak::patterns
