// The variables, with those of the latest conflicts first.
#pragma once

#include <vector>

namespace isobreak::sat {

class Activity {
public:
    explicit Activity(unsigned variables) : scores_(variables), places_(variables, -1) {}

    bool empty() const { return heap_.empty(); }

    void insert(unsigned variable) {
        if (places_[variable] >= 0) return;
        heap_.push_back(variable);
        raise(variable, static_cast<int>(heap_.size()) - 1);
    }

    unsigned pop() {
        const unsigned best = heap_[0], last = heap_.back();
        heap_.pop_back();
        const int size = static_cast<int>(heap_.size());
        int at = 0;
        for (int child; (child = 2 * at + 1) < size; at = child) {
            if (child + 1 < size && scores_[heap_[child + 1]] > scores_[heap_[child]]) ++child;
            if (scores_[heap_[child]] <= scores_[last]) break;
            put(heap_[child], at);
        }
        if (size) put(last, at);
        places_[best] = -1;
        return best;
    }

    void bump(unsigned variable, double share = 1) {
        scores_[variable] += share * increment_;
        if (places_[variable] >= 0) raise(variable, places_[variable]);
    }

    void decay(double kept) {
        if ((increment_ /= kept) < 1e100) return;
        for (double& score : scores_) score /= increment_;
        increment_ = 1;
    }

private:
    void put(unsigned variable, int at) {
        heap_[at] = variable;
        places_[variable] = at;
    }

    void raise(unsigned variable, int at) {
        for (; at && scores_[heap_[(at - 1) / 2]] < scores_[variable]; at = (at - 1) / 2)
            put(heap_[(at - 1) / 2], at);
        put(variable, at);
    }

    std::vector<double> scores_;
    std::vector<unsigned> heap_;
    std::vector<int> places_;
    double increment_ = 1;
};

}  // namespace isobreak::sat
