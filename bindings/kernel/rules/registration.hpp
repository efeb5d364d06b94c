// Offers a rule to Python under a name.
#pragma once

#include <memory>

#include "../common/bind_clauses.hpp"
#include "enforcer.hpp"

namespace isobreak::rules {

inline auto& registered() {
    static std::map<std::string, Maker (*)(const nb::tuple& arguments)> by_name;
    return by_name;
}

// The rule's constructor takes a `View`, and then these arguments, which outlive it.
template <class Type, class... Arguments>
class Registration {
public:
    explicit Registration(const char* name) {
        registered()[name] = [](const nb::tuple& arguments) {
            return maker(arguments, std::index_sequence_for<Arguments...>());
        };
    }

private:
    using Values = std::tuple<Arguments...>;

    template <std::size_t... kAt>
    static Maker maker(const nb::tuple& arguments, std::index_sequence<kAt...>) {
        require(arguments.size() == sizeof...(Arguments), "the rule takes other arguments");
        // They may be Python's objects, and any thread may drop the last reference.
        const auto drop = [](Values* values) {
            const nb::gil_scoped_acquire acquire;
            delete values;
        };
        const std::shared_ptr<Values> values(new Values{converted<Arguments>(arguments[kAt])...},
                                             drop);
        return [values](const View& graph) {
            return std::make_unique<Type>(graph, std::get<kAt>(*values)...);
        };
    }

    template <class Argument>
    static Argument converted(nb::handle given) {
        if constexpr (std::is_same_v<Argument, Clauses>)
            return clauses_from(nb::cast<Flat>(given));
        else
            return nb::cast<Argument>(given);
    }
};

}  // namespace isobreak::rules
