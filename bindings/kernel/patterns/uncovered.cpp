#include "uncovered.hpp"

namespace isobreak {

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

std::uint64_t Uncovered::count(const Cells& within, Effort& effort) const {
    std::vector<Fitting> fitting = all_;
    return below(0, 0, within, fitting, 0, effort);
}

std::uint64_t Uncovered::below(int depth, Word bits, const Cells& within,
                               std::vector<Fitting>& fitting, std::size_t start,
                               Effort& effort) const {
    const std::size_t end = fitting.size();
    if (start == end) {
        int free = 0;
        for (int at = depth; at < static_cast<int>(within.size()); ++at) free += within[at] == at;
        return std::uint64_t{1} << free;
    }
    const int cell = within[depth];
    const Word given =
        cell < 0 ? cell == kOne : (bits >> (cell & ~kNegated) & 1) ^ (cell >= kNegated);
    std::uint64_t total = 0;
    for (const Word value : {0, 1}) {
        if (cell != depth && value != given) continue;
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
        effort.spend(3 + 3 * (end - start));
        if (!covered)
            total += below(depth + 1, bits | value << depth, within, fitting, end, effort);
        fitting.resize(end);
    }
    return total;
}

}  // namespace isobreak
