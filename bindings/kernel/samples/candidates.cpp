#include "candidates.hpp"

#include <cmath>
#include <utility>

namespace isobreak::samples {
namespace {

// The search for the witnesses against one row ends at either.
constexpr std::size_t kWitnesses = 12;
constexpr long kWitnessSteps = 20'000;
// Permutations are scored on a growing part of the sample, and most are dismissed on the first. A
// candidate that just reaches the floor has so many rows in the first part, and in the last.
constexpr std::size_t kFirstRows = 3, kLastRows = 36;
constexpr std::size_t kMostFound = 24;  // from one search; each further one must beat the weakest

constexpr Word only(int vertex) { return Word{1} << vertex; }

}  // namespace

// Finds how many rows a permutation makes smaller at each position, all in one pass.
class Candidates::Scorer {
public:
    Scorer(const Candidates& owner, const Rows& rows)
        : owner_(owner), rows_(rows), floor_(owner.floor_) {
        steps_.reserve(owner.cells_.size());  // `compare` must not throw
    }

    void score(const Permutation& perm) {
        const std::size_t blocks = owner_.blocks_, floor = floor_;
        steps_.clear(), next_ = 0;
        std::size_t reach = owner_.cells_.size(), done = 0;
        for (std::size_t end = 1 + blocks * kFirstRows / floor; reach && done < blocks; end *= 3) {
            for (end = std::min(end, blocks); done < end; ++done) compare(perm, done, reach);
            const double due = static_cast<double>(floor) * done / blocks;
            const double least = done < blocks ? std::max(1.0, due - std::sqrt(due)) : floor;
            for (reach = std::min(reach, steps_.size());
                 reach && steps_[reach - 1].smaller < least;)
                --reach;
        }
        for (std::size_t at = 0; at < reach; ++at) {
            if (steps_[at].smaller < floor) continue;
            Permutation plain = owner_.simplest(perm, steps_[at].position);
            if (owner_.is_in_layer(plain))
                note({std::move(plain), steps_[at].position, steps_[at].smaller});
        }
    }

    std::vector<Candidate> best_first() { return std::move(found_); }

private:
    void note(Candidate next) {
        auto place = found_.begin();
        for (; place != found_.end() && place->rows >= next.rows; ++place)
            if (place->position == next.position && place->perm == next.perm) return;
        found_.insert(place, std::move(next));
        if (found_.size() < kMostFound) return;
        found_.resize(kMostFound);
        floor_ = found_.back().rows + 1;
    }

    struct Step {  // a position at which the graph and its image can differ
        int position, image;
        std::size_t smaller;
    };

    int image_of(const Permutation& perm, int position) const {
        const auto [i, j] = owner_.cells_[position];
        return owner_.slices_[perm[i] * owner_.shape_.order + perm[j]];
    }

    // Steps are listed on demand, since few rows stay tied for long.
    bool add_step(const Permutation& perm) {
        while (next_ < static_cast<int>(owner_.cells_.size())) {
            const int here = next_++, image = image_of(perm, here), other = image - 2;
            if (other == here || (other < here && image_of(perm, other) == here + 2)) continue;
            steps_.push_back({here, image, 0});
            return true;
        }
        return false;
    }

    ISOBREAK_BY_CPU void compare(const Permutation& perm, std::size_t number, std::size_t reach) {
        const Slice* block = owner_.sample_.blocks[number].data();
        Slice tied = rows_[number];
        for (std::size_t at = 0; at < reach && (at < steps_.size() || add_step(perm)); ++at) {
            const Slice &own = block[2 + steps_[at].position], &image = block[steps_[at].image];
            Word still = 0, smaller = 0;
            for (int word = 0; word < kWords; ++word) {
                const Word differing = (own.words[word] ^ image.words[word]) & tied.words[word];
                smaller += count_bits(differing & own.words[word]);
                still |= tied.words[word] ^= differing;
            }
            steps_[at].smaller += smaller;
            if (!still) break;
        }
    }

    const Candidates& owner_;
    const Rows& rows_;
    std::size_t floor_;
    std::vector<Step> steps_;
    int next_ = 0;
    std::vector<Candidate> found_;
};

// Permutations that make one row smaller, with as few *jumps* as possible. An image is a jump
// unless it is the first unused vertex, or the first after the image before. A pattern with few
// jumps leaves the order of most vertices alone, and so fits many graphs.
class Candidates::Witnesses {
public:
    Witnesses(const Candidates& owner, std::size_t row)
        : owner_(owner),
          block_(owner.sample_.blocks[row / kBlock].data()),
          row_(row % kBlock),
          perm_(owner.shape_.order) {
        const Shape& shape = owner.shape_;
        if (shape.by_rows && shape.kind != Kind::matrix && owner.layer_ == Layer::all)
            extend_rows(0, owner.part_of_);
        else
            for (int jumps = 1; jumps <= shape.order && found.size() < kWitnesses / 2; ++jumps)
                extend(0, 0, 0, -1, jumps);
    }

    std::vector<Permutation> found;

private:
    // The vertices in `known` have the images in `used`, and tie before `position`.
    void extend(int position, Word known, Word used, int last, int jumps) {
        const int order = owner_.shape_.order, size = static_cast<int>(owner_.cells_.size());
        for (; position < size && !(owner_.named_[position] & ~known); ++position) {
            const auto [i, j] = owner_.cells_[position];
            const bool own = block_[2 + position].has(row_);
            if (own == block_[owner_.slices_[perm_[i] * order + perm_[j]]].has(row_)) continue;
            if (own && !jumps) found.push_back(owner_.simplest(perm_, position));
            return;
        }
        if (position == size) return;
        const int vertex = lowest_bit(owner_.named_[position] & ~known);
        const Word unused = owner_.part_of_[vertex] & ~used;
        const Word later = last < 0 ? 0 : unused & ~(only(last) - 1);
        const Word smooth = (unused & -unused) | (later & -later);
        Word open = jumps ? unused : smooth;
        if (owner_.layer_ != Layer::all && !owner_.shape_.rows) {
            const auto [low, high] = allowed_images(owner_.layer_, perm_.data(), vertex, order);
            open &= (2 * only(high) - 1) & ~(only(low) - 1);
        }
        for (; open && steps_ > 0 && found.size() < kWitnesses; open &= open - 1, --steps_) {
            const int image = perm_[vertex] = lowest_bit(open);
            extend(position, known | only(vertex), used | only(image), image,
                   jumps - !(smooth >> image & 1));
        }
    }

    // By rows, the first row lets too many images pass for that search to get far. This one chooses
    // only the vertex of each row. Each other place gets the first vertex that is `allowed` there
    // by the ties in the rows before.
    void extend_rows(int row, const std::vector<Word>& allowed) {
        const Shape& shape = owner_.shape_;
        const auto has = [&](int i, int j) {
            return block_[owner_.slices_[i * shape.order + j]].has(row_);
        };
        for_each_bit(row < shape.order ? allowed[row] : 0, [&](int vertex) {
            if ((steps_ -= shape.order) < 0 || found.size() >= kWitnesses) return;
            Word joined = 0, used = only(perm_[row] = vertex);
            for (int other = 0; other < shape.order; ++other)
                joined |= Word{has(vertex, other)} << other;
            std::vector<Word> tied(shape.order, only(vertex));
            int smaller = -1;
            for (int place = 0; place < shape.order; ++place) {
                if (place == row) continue;
                const bool own = has(row, place);
                Word open = allowed[place] & ~used;
                tied[place] = allowed[place] & ~only(vertex) & (own ? joined : ~joined);
                if (smaller < 0 && (!own || open & ~joined)) {
                    if (!(open &= ~joined)) return;
                    if (own) smaller = shape.position(row, place);
                }
                used |= only(perm_[place] = lowest_bit(open));
            }
            if (smaller < 0) return extend_rows(row + 1, tied);
            found.push_back(owner_.simplest(perm_, smaller));
        });
    }

    const Candidates& owner_;
    const Slice* block_;
    const std::size_t row_;
    Permutation perm_;
    long steps_ = kWitnessSteps;
};

Candidates::Candidates(const Sample& sample, const Parts& parts, Layer layer, std::size_t floor)
    : sample_(sample), shape_(sample.shape), layer_(layer), part_of_(shape_.order) {
    const std::size_t all = sample.blocks.size();
    blocks_ = std::min(all, 1 + all * kLastRows / floor);
    floor_ = all ? std::max<std::size_t>(1, floor * blocks_ / all) : 1;
    for (int i = 0; i < shape_.order; ++i)
        for (int j = 0; j < shape_.order; ++j) {
            part_of_[i] |= Word{parts[i] == parts[j]} << j;
            slices_.push_back(shape_.has_entry(i, j) ? slice_of(shape_, i, j) : 0);
        }
    Shape::Cell cell = shape_.first();
    for (int at = 0; at < shape_.size(); ++at, cell = shape_.after(cell)) {
        cells_.push_back(cell);
        named_.push_back((at ? named_.back() : 0) | only(cell.first) | only(cell.second));
    }
}

std::vector<Candidate> Candidates::against(std::size_t row, const Rows& rows) const {
    Scorer scorer(*this, rows);
    for (const Permutation& perm : Witnesses(*this, row).found) scorer.score(perm);
    return scorer.best_first();
}

std::vector<Candidate> Candidates::near(const Permutation& start, int position,
                                        const Rows& rows) const {
    Scorer scorer(*this, rows);
    scorer.score(start);
    Permutation perm;
    for_each_bit(named_[position], [&](int first) {
        const Word later = part_of_[first] & ~(2 * only(first) - 1);
        Permutation forwards = start, backwards = start;
        int before = first;
        for_each_bit(later, [&](int last) {
            // The last image moves to the front, or the first one to the end.
            std::swap(forwards[first], forwards[last]), scorer.score(forwards);
            std::swap(backwards[before], backwards[last]);
            if (std::exchange(before, last) == first) return;
            if (named_[position] >> last & 1) scorer.score(backwards);
            perm = start, std::swap(perm[first], perm[last]), scorer.score(perm);
        });
    });
    // The same permutation, with the names of two neighbours exchanged.
    for (int vertex = 0; vertex < shape_.order; ++vertex) {
        const Word later = part_of_[vertex] & ~(2 * only(vertex) - 1);
        if (!later) continue;
        const int next = lowest_bit(later);
        perm = start;
        for (int& image : perm) image = image == vertex ? next : image == next ? vertex : image;
        std::swap(perm[vertex], perm[next]);
        if (perm != start) scorer.score(perm);
    }
    return scorer.best_first();
}

// Only the images of the vertices up to `position` matter. The others close each open chain into a
// cycle, which gives an involution whenever there is one.
Permutation Candidates::simplest(const Permutation& perm, int position) const {
    Permutation plain(shape_.order), source(shape_.order, -1);
    for_each_bit(named_[position],
                 [&](int vertex) { source[plain[vertex] = perm[vertex]] = vertex; });
    for (int vertex = 0; vertex < shape_.order; ++vertex) {
        if (named_[position] >> vertex & 1) continue;
        for (plain[vertex] = vertex; source[plain[vertex]] >= 0;)
            plain[vertex] = source[plain[vertex]];
    }
    return plain;
}

bool Candidates::is_in_layer(const Permutation& perm) const {
    for (int vertex = 0; vertex < shape_.order; ++vertex) {
        const auto [low, high] = allowed_images(layer_, perm.data(), vertex, shape_.order);
        if (perm[vertex] < low || perm[vertex] > high) return false;
    }
    return true;
}

}  // namespace isobreak::samples
