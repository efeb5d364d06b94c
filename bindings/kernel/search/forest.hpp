// A problem, loaded once for any number of trees.
#pragma once

#include "../rules/enforcer.hpp"
#include "../sat/propagator.hpp"

namespace isobreak::search {

struct Forest {
    sat::Propagator propagator;  // each tree starts with a copy
    Clauses clauses;             // for learning: also those that define variables for the reasons
    int variables;
    rules::Rules rules;
};

}  // namespace isobreak::search
