#include "semantics/manifold/syntax/v1/builtin_kinds.hpp"

namespace ravel::manifold::v1 {

const TypeFilter& filter_named(std::string_view name) {
  return *std::ranges::find(type_filters, name, &TypeFilter::name);
}

std::vector<Index> events_of_builtin(const Definition& definition) {
  if (definition.builtin == Builtin::operation) return {events::bad_number, events::bad_boolean};
  if (definition.builtin == Builtin::check) return {filter_named(definition.name.text).event};
  return {};
}

bool ends_by_itself(Builtin builtin) {
  return builtin == Builtin::none || builtin == Builtin::open || builtin == Builtin::operation ||
         builtin == Builtin::alarm || builtin == Builtin::pass1 || builtin == Builtin::count1;
}

}  // namespace ravel::manifold::v1
