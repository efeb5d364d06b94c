// A problem, loaded once for any number of trees.
#pragma once

#include "../rules/enforcer.hpp"
#include "../sat/propagator.hpp"

namespace isobreak::search {

struct Forest {
    sat::Propagator propagator;  // each tree starts with a copy
    Clauses clauses;             // for learning, with some on further variables
    int variables;
    rules::Rules rules;
};

}  // namespace isobreak::search
