#include "semantics/manifold/syntax/v1/program.hpp"

#include "semantics/core/text/text.hpp"

namespace ravel::manifold::v1 {

std::optional<Index> Program::find(const Definition& inside, std::string_view name) const {
  for (const Scope* scope : {&inside.scope, &files[inside.file].scope, &prelude.scope}) {
    if (const auto found = scope->find(name); found != scope->end()) return found->second;
  }
  return std::nullopt;
}

std::vector<Index> Program::functors(Index file, std::string_view name) const {
  for (const File* each : {&files[file], &prelude}) {
    if (const auto found = each->functors.find(name); found != each->functors.end()) return found->second;
  }
  return {};
}

std::string_view sort_name(Sort sort) {
  constexpr std::string_view names[] = {"event", "process", "port in", "port out", "group", "manner"};
  return names[static_cast<std::size_t>(sort)];
}

std::string signature_text(std::string_view functor, const Signature& signature) {
  return std::string(functor) + "(" + joined(signature, ", ", sort_name) + ")";
}

std::optional<Index> known_event(const Entity& entity) {
  return entity.sort == Sort::event && !entity.has_slot() ? std::optional(entity.index) : std::nullopt;
}

Index event_named_by(const Program& program, Index entity) {
  return entity == no_index ? no_index : known_event(program.entities[entity]).value_or(no_index);
}

bool can_be_raised(Index event) {
  return event == events::noevent || event == events::abort || event == events::break_ || event == events::terminate ||
         event >= events::bad_number;
}

}  // namespace ravel::manifold::v1
