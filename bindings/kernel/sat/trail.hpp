// The literals that are true, in the order in which they were set.
#pragma once

#include <cassert>

#include "../common/literal.hpp"

namespace isobreak::sat {

// Why a literal is true, or why there is a conflict. The other values are the propagator's clauses.
using Reason = unsigned;
constexpr Reason kNoReason = 0, kByTheory = 1u << 31;

class Trail {
public:
    explicit Trail(unsigned variables)
        : values_(2 * variables), origins_(variables), literals_(variables) {}

    unsigned variables() const { return static_cast<unsigned>(literals_.size()); }
    unsigned size() const { return size_; }
    bool is_full() const { return size_ == variables(); }
    Literal operator[](unsigned place) const { return literals_[place]; }

    bool is_true(Literal literal) const { return values_[literal] > 0; }
    bool is_false(Literal literal) const { return values_[literal] < 0; }
    bool is_open(Literal literal) const { return !values_[literal]; }
    const signed char* values() const { return values_.data(); }  // by literal: 1, -1 or 0
    // For a literal that is not open.
    Reason reason(Literal literal) const { return origins_[literal / 2].reason; }
    unsigned place(Literal literal) const { return origins_[literal / 2].place; }

    void push(Literal literal, Reason reason = kNoReason) {
        assert(is_open(literal));
        origins_[literal / 2] = {reason, size_};
        literals_[size_++] = literal;
        values_[literal] = 1;
        values_[literal ^ 1] = -1;
    }
    void undo(unsigned size) {
        for (const Literal literal : Span(literals_.data() + size, literals_.data() + size_))
            values_[literal] = values_[literal ^ 1] = 0;
        size_ = size;
    }

private:
    struct Origin {
        Reason reason;
        unsigned place;
    };

    std::vector<signed char> values_;
    std::vector<Origin> origins_;
    std::vector<Literal> literals_;
    unsigned size_ = 0;
};

}  // namespace isobreak::sat
