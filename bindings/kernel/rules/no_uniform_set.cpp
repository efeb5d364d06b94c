// No set of so many vertices, at least 2, has the same value at all its pairs.
#include "registration.hpp"

namespace isobreak::rules {
namespace {

class NoUniformSet : public Rule {
public:
    NoUniformSet(const View& graph, bool value, int size)
        : Rule(graph, kFollows), linked_(graph.sure[value]), value_(value), size_(size) {}

    bool follow(int i, int j, bool present, Effort& effort) override {
        if (present != value_) return true;
        const Word ends = bit(i) | bit(j), common = linked_[i] & linked_[j];
        effort_ = &effort;
        i_ = i;
        j_ = j;
        if (size_ == 2) return exclude(i, j, 0);
        if (size_ == 3 && common) return exclude(i, j, common & -common);
        const Word near = (linked_[i] & graph_.open(j)) | (linked_[j] & graph_.open(i));
        if (size_ == 3) {
            for_each_bit(near, [&](int v) { exclude(open_end(v), v, ends); });
            return true;
        }
        const bool consistent = grow(ends, size_ - 4, common, common, near);
        effort.rethrow();
        return consistent;
    }

private:
    int open_end(int near) const { return linked_[i_] >> near & 1 ? j_ : i_; }

    bool exclude(int u, int v, Word others) const {
        return graph_.force(u, v, !value_, [&](Clause& reason) {
            graph_.blame_within(reason, others | bit(u) | bit(v), value_);
        });
    }

    // Adds `missing` of the `later` vertices to a uniform set, and then two of those `common` to
    // all, or one of them and a vertex that is `near`: it lacks only its pair with i or j.
    ISOBREAK_BY_CPU bool grow(Word set, int missing, Word later, Word common, Word near) const {
        if (!missing) return finish(set, common, near);
        if (!effort_->can_spend(cost::kGrowSet(count_bits(later)))) return false;
        while (count_bits(later) >= missing) {
            const int v = lowest_bit(later);
            later &= later - 1;
            const Word both = common & linked_[v], close = near & linked_[v];
            if (count_bits(both) >= missing + !close && count_bits(later & both) >= missing - 1 &&
                !grow(set | bit(v), missing - 1, later & both, both, close))
                return false;
        }
        return true;
    }

    bool finish(Word set, Word common, Word near) const {
        for (Word left = common; left; left &= left - 1) {
            const int u = lowest_bit(left);
            for (Word last = left & graph_.may_be(value_, u); last; last &= last - 1)
                if (!exclude(u, lowest_bit(last), set)) return false;
            for_each_bit(near & linked_[u], [&](int v) { exclude(open_end(v), v, set | bit(u)); });
            near &= ~linked_[u];
        }
        return effort_->can_spend(cost::kFinishSet());
    }

    const Adjacency& linked_;
    const bool value_;
    const int size_;
    Effort* effort_ = nullptr;
    int i_ = 0, j_ = 0;
};

const Registration<NoUniformSet, bool, int> registration("no_uniform_set");

}  // namespace
}  // namespace isobreak::rules
