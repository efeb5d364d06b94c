// Something beside the clauses that reads a trail and adds to it.
#pragma once

#include "../common/effort.hpp"
#include "trail.hpp"

namespace isobreak::sat {

class Theory {
public:
    virtual ~Theory() = default;

    // Called once the clauses force nothing more, and again until it pushes nothing. It pushes with
    // the reason `kByTheory`, and returns false on a conflict.
    virtual bool propagate(Effort& effort) = 0;
    // Before the trail is cut to this size.
    virtual void undo(unsigned size) = 0;
    // A clause with the literal that it has pushed. The others were false before that.
    virtual Span<Literal> explain(Literal pushed) = 0;
    // A clause that is false.
    virtual Span<Literal> conflict() = 0;
};

}  // namespace isobreak::sat
