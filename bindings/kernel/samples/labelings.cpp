#include "labelings.hpp"

#include <map>
#include <numeric>

namespace isobreak::samples {
namespace {

constexpr std::size_t kSmallestPopulation = 128;
// The population is renewed once it is worth less than this share of as many equal members.
constexpr double kWornOut = 0.7;

int nth_bit(Word bits, std::size_t index) {
    while (index--) bits &= bits - 1;
    return lowest_bit(bits);
}

// The places of a class fall into *runs* that patterns keep sorted. This shares out `ones` among
// the runs, in one of the possible ways, and multiplies `weight` by their number.
Word share_out(const Line& line, Word places, int ones, double& weight, Random& random) {
    Word runs[kMaxVertices];
    int count = 0, last = -1;
    for_each_bit(places, [&](int place) {
        if (last < 0 || !(line.sorted[last] >> place & 1)) runs[count++] = 0;
        runs[count - 1] |= Word{1} << (last = place);
    });
    double ways[kMaxVertices + 1][kMaxVertices + 1];  // for so many runs to hold so many ones
    for (int held = 0; held <= ones; ++held) ways[0][held] = held == 0;
    for (int run = 0; run < count; ++run)
        for (int held = 0, size = count_bits(runs[run]); held <= ones; ++held)
            ways[run + 1][held] = std::accumulate(ways[run] + std::max(held - size, 0),
                                                  ways[run] + held + 1, 0.0);
    weight *= ways[count][ones];
    Word chosen = 0;
    for (int run = count; run--;) {
        double left = random.fraction() * ways[run + 1][ones];
        for (Word open = runs[run]; open && ones && (left -= ways[run][ones]) >= 0; --ones) {
            chosen |= Word{1} << highest_bit(open);
            open &= ~chosen;
        }
    }
    return chosen;
}

// A labeling whose first lines are known.
struct Member {
    const Solution* solution;  // none for a random graph
    std::uint8_t vertex_at[kMaxVertices];
    int class_count;
    Word classes[kMaxVertices / 2];  // those of more than one place

    Word class_of(int place) const {
        for (int at = 0; at < class_count; ++at)
            if (classes[at] >> place & 1) return classes[at];
        return Word{1} << place;
    }

    // What the vertex at the line's place has towards the vertices at the other places.
    Word edges(const Line& line, Random& random) {
        if (!solution) return random.bits() & line.others;
        const Word rivals = class_of(line.vertex);
        const int rival = nth_bit(rivals, random.below(count_bits(rivals)));
        std::swap(vertex_at[line.vertex], vertex_at[rival]);
        const auto& arcs = line.entering ? solution->entering : solution->leaving;
        const Word own = arcs[vertex_at[line.vertex]];
        Word found = 0;
        for_each_bit(line.others, [&](int place) { found |= (own >> vertex_at[place] & 1) << place; });
        return found;
    }

    Word reveal(const Line& line, double& weight, Random& random) {
        const Word found = edges(line, random);
        Word bits = found, split[kMaxVertices + 1];
        int count = 0;
        for (int at = 0; at < class_count; ++at) {
            const Word places = classes[at] & ~(Word{1} << line.vertex);
            Word ones = found & places;
            if (ones && ones != places) {
                const Word all_but_last = places ^ Word{1} << highest_bit(places);
                const bool one_run = (places >> 1 & line.sorted_with_next & places) == all_but_last;
                ones = one_run ? places & ~(places >> count_bits(ones))
                               : share_out(line, places, count_bits(ones), weight, random);
                bits = (bits & ~places) | ones;
                if (solution) exchange(found & places & ~ones, ones & ~found);
            }
            for (const Word part : {places & ~ones, ones})
                split[count] = part, count += (part & (part - 1)) != 0;
        }
        std::copy_n(split, class_count = count, classes);
        return bits;
    }

    void exchange(Word these, Word those) {
        for (; these; these &= these - 1, those &= those - 1)
            std::swap(vertex_at[lowest_bit(these)], vertex_at[lowest_bit(those)]);
    }
};

class Population {
public:
    Population(const Labelings& labelings, const std::vector<Word>& parts, const Stratum* stratum,
               std::size_t size, Random& random)
        : shape_(labelings.shape), lines_(labelings.lines), random_(random), members_(size),
          block_(slice_count(shape_)) {
        Member first{};
        std::iota(first.vertex_at, first.vertex_at + kMaxVertices, 0);
        for (const Word part : parts) first.classes[first.class_count++] = part;
        std::fill(members_.begin(), members_.end(), first);
        drawn.bits.resize(size * lines_.size());
        double total = 1;
        if (stratum) {
            for (const Solution& solution : *stratum) drawn.weights.push_back(solution.weight);
            total = drawn.total();
            const std::vector<std::uint32_t> chosen = drawn.choose(size, random);
            for (std::size_t at = 0; at < size; ++at) members_[at].solution = &(*stratum)[chosen[at]];
        }
        drawn.weights.assign(size, total / size * count_bits(first.class_of(lines_[0].vertex)));
    }

    void run(Workers& workers) {
        // Late lines seldom lose a member, so they are tested several at a time.
        for (std::size_t known = 0, stride = 1; known < lines_.size();) {
            workers.safe_point();
            const std::size_t end = std::min(known + stride, lines_.size());
            advance(known, end);
            known = end;
            const double total = drawn.total();
            if (total == 0) return;
            double squares = 0;
            for (const double weight : drawn.weights) squares += weight / total * (weight / total);
            const bool worn = 1 / squares < kWornOut * members_.size();
            if (worn && known < lines_.size()) renew(known, total);
            calm_ = worn ? 0 : calm_ + 1;
            stride = calm_ > 2 ? 2 * stride : 1;
        }
    }

    Drawn drawn;

private:
    ISOBREAK_BY_CPU __attribute__((flatten)) void advance(std::size_t known, std::size_t end) {
        const std::size_t width = lines_.size();
        for (std::size_t first = 0; first < members_.size(); first += kBlock) {
            const std::size_t count = std::min(kBlock, members_.size() - first);
            for (std::size_t at = first; at < first + count; ++at) {
                double& weight = drawn.weights[at];
                for (std::size_t line = known; line < end && weight > 0; ++line) {
                    drawn.bits[at * width + line] = members_[at].reveal(lines_[line], weight, random_);
                    // The next choice counts already, so that renewing can favour a wide one.
                    if (line + 1 < width)
                        weight *= count_bits(members_[at].class_of(lines_[line + 1].vertex));
                }
            }
            slice_lines(shape_, lines_, end, &drawn.bits[first * width], count, block_.data());
            Slice left = kEveryGraph;
            for (std::size_t line = known; line < end; ++line)
                for (const Test& test : lines_[line].due)
                    left.remove(instances(test, block_.data(), left));
            for (std::size_t at = 0; at < count; ++at) drawn.weights[first + at] *= left.has(at);
        }
    }

    // A member that is chosen stays where it is, and its copies replace those that are not.
    void renew(std::size_t known, double total) {
        const std::size_t size = members_.size(), width = lines_.size();
        std::vector<std::uint32_t> copies(size);
        for (const std::uint32_t chosen : drawn.choose(size, random_)) ++copies[chosen];
        for (std::size_t from = 0, to = 0; from < size; ++from)
            for (std::uint32_t made = 1; made < copies[from]; ++made, ++to) {
                while (copies[to]) ++to;
                members_[to] = members_[from];
                std::copy_n(&drawn.bits[from * width], known, &drawn.bits[to * width]);
            }
        drawn.weights.assign(size, total / size);
    }

    const Shape& shape_;
    const std::vector<Line>& lines_;
    Random& random_;
    std::vector<Member> members_;
    std::vector<Slice> block_;
    int calm_ = 0;
};

}  // namespace

double Drawn::total() const { return std::accumulate(weights.begin(), weights.end(), 0.0); }

std::vector<std::uint32_t> Drawn::choose(std::size_t count, Random& random) const {
    std::vector<std::uint32_t> chosen;
    const double step = total() / count;
    double due = random.fraction() * step;
    for (std::uint32_t at = 0; at < weights.size(); ++at)
        for (due -= weights[at]; due < 0 && chosen.size() < count; due += step) chosen.push_back(at);
    if (!chosen.empty()) chosen.resize(count, chosen.back());  // rounding can lose the last
    return chosen;
}

Labelings::Labelings(const Shape& shape, const Parts& parts, const std::vector<Cells>& patterns)
    : shape(shape), lines(lines_of(shape, patterns)) {
    std::map<int, Word> places;
    for (int place = 0; place < shape.order; ++place) places[parts[place]] |= Word{1} << place;
    for (const auto& [name, part] : places)
        if (count_bits(part) > 1) parts_.push_back(part);
}

Drawn Labelings::draw(const std::vector<Stratum>& strata, std::size_t population, Random& random,
                      Workers& workers) const {
    const auto from = [&](const Stratum* stratum, std::size_t size) {
        Population members(*this, parts_, stratum, std::max(size, kSmallestPopulation), random);
        members.run(workers);
        return std::move(members.drawn);
    };
    if (strata.empty()) return from(nullptr, population);
    std::size_t solutions = 0;
    for (const Stratum& stratum : strata) solutions += stratum.size();
    Drawn all;
    for (const Stratum& stratum : strata) {
        const Drawn some = from(&stratum, population * stratum.size() / solutions);
        all.bits.insert(all.bits.end(), some.bits.begin(), some.bits.end());
        all.weights.insert(all.weights.end(), some.weights.begin(), some.weights.end());
    }
    return all;
}

}  // namespace isobreak::samples
