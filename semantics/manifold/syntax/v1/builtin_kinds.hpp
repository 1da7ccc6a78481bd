// What is known of the built-in processes of section 9 before any of them runs.
#pragma once

#include "semantics/manifold/syntax/v1/program.hpp"
#include "semantics/manifold/syntax/values.hpp"

namespace ravel::manifold::v1 {

// [9.8]
struct TypeFilter {
  std::string_view name;
  Index event;
  Type type;
  Type other_type = type;
};
inline constexpr TypeFilter type_filters[] = {
    {"check_eventref", events::bad_eventref, Type::event},
    {"check_bool", events::bad_boolean, Type::boolean},
    {"check_char", events::bad_char, Type::character},
    {"check_float", events::bad_float, Type::real},
    {"check_integer", events::bad_integer, Type::integer},
    {"check_numeric", events::bad_number, Type::integer, Type::real},
    {"check_procref", events::bad_procref, Type::process},
    {"check_portref", events::bad_portref, Type::port},
    {"check_string", events::bad_string, Type::string},
};

const TypeFilter& filter_named(std::string_view name);

// The events that it may raise, other than `death` and a parameter.
std::vector<Index> events_of_builtin(const Definition& definition);
// Whether it ends without being asked to.
bool ends_by_itself(Builtin builtin);

}  // namespace ravel::manifold::v1
