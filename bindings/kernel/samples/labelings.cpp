#include "labelings.hpp"

#include <map>
#include <numeric>
#include <utility>

namespace isobreak::samples {
namespace {

constexpr std::size_t kSmallestPopulation = 128;
// The population is renewed once it is worth less than this share of as many equal members.
constexpr double kWornOut = 0.7;

int nth_bit(Word bits, std::size_t index) {
    while (index--) bits &= bits - 1;
    return lowest_bit(bits);
}

Word last_places(Word run, int count) {
    const int low = lowest_bit(run), size = count_bits(run);
    if (highest_bit(run) == low + size - 1) return run & ~(run >> count);
    for (int zeros = size - count; zeros--;) run &= run - 1;
    return run;
}

// How many 1s a run of a random graph gets. Fair coins would nearly never give the uneven splits
// that matter if the sorting ends soon: were this the last sorted line, all would be equally common
// among the graphs left. For `depth` sorted lines, the right chances are those of Pólya's urn.
class Urn {
public:
    Urn() : chances_(kDeepest * kSizes * kSizes) {
        for (int depth = 1; depth <= kDeepest; ++depth)
            for (int size = 0; size < kSizes; ++size) {
                double* row = &chances_[row_of(depth, size)];
                row[0] = size == 0;
                const double balls = 1 << (depth - 1);
                for (int ones = 0; ones < size; ++ones) {
                    const double share = (balls + ones) / (2 * balls + size - 1);
                    row[ones] += row[ones - kSizes] * (1 - share);
                    row[ones + 1] = row[ones - kSizes] * share;
                }
            }
    }

    // Multiplies `weight` by what corrects for these chances.
    Word draw(const Line& line, Word run, double& weight, Random& random) const {
        const int size = count_bits(run);
        const double* row = &chances_[row_of(line.outlook(run).depth, size)];
        int ones = 0;
        for (double left = random.fraction(); ones < size && (left -= row[ones]) >= 0;) ++ones;
        weight /= row[ones] * static_cast<double>(Word{1} << size);
        return last_places(run, ones);
    }

private:
    static constexpr int kSizes = kMaxVertices;
    static int row_of(int depth, int size) { return ((depth - 1) * kSizes + size) * kSizes; }

    std::vector<double> chances_;
};
const Urn& urn() {
    static const Urn only;
    return only;
}

// Shares out a solution's `ones` among the runs of a class, in one of the possible ways, and
// multiplies `weight` by their number.
Word share_out(const Line& line, Word places, int ones, double& weight, Random& random) {
    Word runs[kMaxVertices];
    int count = 0;
    line.for_each_run(places, [&](Word run) { runs[count++] = run; });
    if (count == 1) return last_places(places, ones);
    double ways[kMaxVertices + 1][kMaxVertices + 1];  // for so many runs to hold so many ones
    for (int held = 0; held <= ones; ++held) ways[0][held] = held == 0;
    for (int run = 0; run < count; ++run)
        for (int held = 0, size = count_bits(runs[run]); held <= ones; ++held)
            ways[run + 1][held] =
                std::accumulate(ways[run] + std::max(held - size, 0), ways[run] + held + 1, 0.0);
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
    double promise;                  // as a factor of its weight

    void reveal(const Line& line, Word& bits, double& weight, Random& random) {
        bits = solution ? edges(line, weight, random) : random.bits() & line.others;
        Word split[kMaxVertices + 1];
        int count = 0;
        for (int at = 0; at < class_count; ++at) {
            const Word places = classes[at] & ~(Word{1} << line.vertex);
            if (places & line.others) arrange(line, places, bits, weight, random);
            for (const Word part : {places & ~bits, places & bits})
                split[count] = part, count += (part & (part - 1)) != 0;
        }
        std::copy_n(split, class_count = count, classes);
    }

    // About how many labelings it will give, as far as the sorting tells. Only renewing uses this,
    // since it is divided out again, so a poor guess costs accuracy and no truth.
    void look_ahead(const Line* line, double& weight) {
        double next = 1;
        for (int at = 0; line && at < class_count; ++at) {
            for (int size = count_bits(classes[at]); solution && size > 1; --size) next *= size;
            line->for_each_run(classes[at], [&](Word run) { next *= line->outlook(run).chance; });
        }
        weight *= next / std::exchange(promise, next);
    }

private:
    // Chooses the line's vertex. Gives what it has towards the vertices now at the other places.
    Word edges(const Line& line, double& weight, Random& random) {
        for (int at = 0; at < class_count; ++at) {
            if (!(classes[at] >> line.vertex & 1)) continue;
            const int rivals = count_bits(classes[at]);
            std::swap(vertex_at[line.vertex],
                      vertex_at[nth_bit(classes[at], random.below(rivals))]);
            weight *= rivals;
        }
        const auto& arcs = line.entering ? solution->entering : solution->leaving;
        const Word own = arcs[vertex_at[line.vertex]];
        Word found = 0;
        for_each_bit(line.others,
                     [&](int place) { found |= (own >> vertex_at[place] & 1) << place; });
        return found;
    }

    // Makes the bits of a class obey the sorting.
    void arrange(const Line& line, Word places, Word& bits, double& weight, Random& random) {
        if (!solution)
            return line.for_each_run(places, [&](Word run) {
                if (run & (run - 1)) bits = (bits & ~run) | urn().draw(line, run, weight, random);
            });
        const Word ones = share_out(line, places, count_bits(bits & places), weight, random);
        Word these = bits & places & ~ones, those = ones & ~bits;
        for (; these; these &= these - 1, those &= those - 1)
            std::swap(vertex_at[lowest_bit(these)], vertex_at[lowest_bit(those)]);
        bits = (bits & ~places) | ones;
    }
};

class Population {
public:
    Population(const Labelings& labelings, const std::vector<Word>& parts, const Stratum* stratum,
               std::size_t size, Random& random)
        : shape_(labelings.shape),
          lines_(labelings.lines),
          random_(random),
          members_(size),
          block_(slice_count(shape_)) {
        Member first{};
        std::iota(first.vertex_at, first.vertex_at + kMaxVertices, 0);
        for (const Word part : parts) first.classes[first.class_count++] = part;
        first.promise = 1;
        std::fill(members_.begin(), members_.end(), first);
        drawn.bits.resize(size * lines_.size());
        double total = 1;
        if (stratum) {
            for (const Solution& solution : *stratum) drawn.weights.push_back(solution.weight);
            total = drawn.total();
            const std::vector<std::uint32_t> chosen = drawn.choose(size, random);
            for (std::size_t at = 0; at < size; ++at)
                members_[at].solution = &(*stratum)[chosen[at]];
        } else {  // each labeling of a random graph is a random graph, so one stands for all
            for (const Word part : parts)
                for (int factor = count_bits(part); factor > 1; --factor) total *= factor;
        }
        drawn.weights.assign(size, total / size);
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
                if (weight == 0) continue;
                for (std::size_t line = known; line < end; ++line)
                    members_[at].reveal(lines_[line], drawn.bits[at * width + line], weight,
                                        random_);
                members_[at].look_ahead(end < width ? &lines_[end] : nullptr, weight);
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
        for (due -= weights[at]; due < 0 && chosen.size() < count; due += step)
            chosen.push_back(at);
    if (!chosen.empty()) chosen.resize(count, chosen.back());  // rounding can lose the last
    return chosen;
}

Labelings::Labelings(const Shape& shape, const Parts& parts, const std::vector<Cells>& patterns)
    : shape(shape), lines(lines_of(shape, patterns)) {
    urn();  // made here, where an exception may pass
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
