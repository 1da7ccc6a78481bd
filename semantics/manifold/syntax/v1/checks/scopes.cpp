#include <fmt/core.h>

#include "semantics/manifold/syntax/v1/checks/checks.hpp"
#include "semantics/manifold/syntax/values.hpp"

namespace ravel::manifold::v1 {
namespace {

bool is_builtin_event(const Program& program, const std::string& name) {
  const auto found = program.prelude.scope.find(name);
  return found != program.prelude.scope.end() &&
         known_event(program.entities[found->second]).value_or(0) >= events::bad_number;
}

// [5.15] The modes of `read` and the events of section 9 are predefined, but not reserved.
bool is_reserved(const Program& program, const std::string& name) {
  const auto found = program.prelude.scope.find(name);
  if (found == program.prelude.scope.end()) return name == "main";
  const Term value = program.entities[found->second].value;
  return !is_builtin_event(program, name) && !(is_constant(value) && value[0].is_string());
}

class Declarer {
 public:
  Declarer(Program& program, Diagnostics& diagnostics) : program_(program), diagnostics_(diagnostics) {}

  void run() {
    for (Index file = 0; file < program_.files.size(); ++file) {
      for (const Declaration& each : program_.files[file].declarations)
        enter(program_.files[file].scope, each, global(file, each));
    }
    make_set(program_.globals);
    for (Index index = 0; index < program_.definitions.size(); ++index) {
      if (program_.definitions[index].builtin == Builtin::none) declare_inside(index);
    }
  }

 private:
  using Origin = Entity::Origin;
  using Way = Declaration::Way;

  std::optional<Index> refuse(const Declaration& declared, std::string_view cause) {
    diagnostics_.error(declared.name.where, fmt::format("'{}' cannot be declared so: {}", declared.name.text, cause));
    return add_entity(program_, {declared.name, declared.sort, Origin::dynamic});
  }

  void enter(Scope& scope, const Declaration& declared, std::optional<Index> entity) {
    const auto& [name, where] = declared.name;
    const Entity* made = entity ? &program_.entities[*entity] : nullptr;
    const bool is_standard_port = made != nullptr && made->origin == Origin::own_port && made->index <= error_port;
    if (is_reserved(program_, name) && !is_standard_port) {
      diagnostics_.error(where, fmt::format("'{}' is reserved, and cannot be declared", name));
    } else if (entity && !scope.try_emplace(name, *entity).second) {
      diagnostics_.error(where, fmt::format("'{}' is declared twice", name));
    }
  }

  // [5.8.1, 5.8.2]
  std::optional<Index> global(Index file, const Declaration& declared) {
    if (declared.sort == Sort::event && declared.way == Way::plain) {
      if (!declared.is_extern) return add_event(program_, declared.name);
      const auto [shared, is_new] = externs_.try_emplace(declared.name.text);
      return is_new ? shared->second = add_event(program_, declared.name) : shared->second;
    }
    if (declared.way != Way::instance)
      return refuse(declared, "outside a definition there are only events, and processes with 'is'");
    Entity entity = instance(file, declared);
    if (entity.kind != no_index) {
      const Index ordinal = globals_named_[declared.name.text]++ % most_instances;
      program_.globals.push_back(make_pid(entity.family, ordinal));
      entity.value = process_value(program_.globals.back());
    }
    entity.origin = Origin::fixed;
    return add_entity(program_, std::move(entity));
  }

  // [5.8.4]
  Entity instance(Index file, const Declaration& declared) {
    const auto& [name, where] = declared.instance_of;
    std::vector<Index> found = program_.functors(file, name);
    const bool is_defined = !found.empty();
    std::erase_if(found, [&](Index each) {
      const Definition& definition = program_.definitions[each];
      return definition.is_manner || (declared.signature && *declared.signature != definition.signature);
    });
    Entity entity{declared.name, Sort::process, Origin::instance};
    if (found.size() == 1) {
      entity.kind = found[0];
      entity.family = program_.catalog.family(declared.name.text, found[0], declared.name.where);
      entity.signature = program_.definitions[found[0]].signature;
    } else if (!found.empty()) {
      diagnostics_.error(where, fmt::format("'{}' is overloaded; give a signature, as in '{}'", name,
                                            signature_text(name, program_.definitions[found[0]].signature)));
    } else {
      diagnostics_.error(where, fmt::format("there is no manifold or atomic process '{}'{}",
                                            declared.signature ? signature_text(name, *declared.signature) : name,
                                            is_defined ? "" : suggest_functor(program_, file, name)));
    }
    return entity;
  }

  void declare_inside(Index index) {
    Definition& definition = program_.definitions[index];
    definition.slots.resize(definition.formals.size(), no_index);
    for (const Declaration& each : definition.declarations) enter(definition.scope, each, local(index, each));
    for (std::size_t slot = 0; slot < definition.formals.size(); ++slot) {
      const Name& formal = definition.formals[slot];
      if (definition.slots[slot] != no_index) continue;
      diagnostics_.error(formal.where, fmt::format("parameter '{}' is listed twice", formal.text));
      definition.slots[slot] = add_entity(program_, {formal, definition.signature[slot], Origin::parameter});
    }
  }

  Index in_slot(Definition& definition, Entity entity) {
    entity.index = static_cast<Index>(definition.slots.size());
    return definition.slots.emplace_back(add_entity(program_, std::move(entity)));
  }

  std::optional<Index> local(Index index, const Declaration& declared) {
    Definition& definition = program_.definitions[index];
    Entity entity{
        .name = declared.name, .sort = declared.sort, .signature = declared.signature, .source = declared.source};
    switch (declared.way) {
      case Way::instance:
        if (!declared.is_private) return refuse(declared, "instances are declared inside the body");
        return in_slot(definition, instance(definition.file, declared));
      case Way::dereferenced:  // [5.8.9]
        if (!declared.is_private) return refuse(declared, "'deref' stands inside the body");
        entity.origin = Origin::dereferenced;
        entity.site = program_.catalog.add_site(declared.name.where, "deref " + declared.name.text);
        return in_slot(definition, std::move(entity));
      case Way::dynamic:  // [5.8.8]
        if (declared.is_private || !definition.is_manner)
          return refuse(declared, "'dynamic' stands before the body of a manner");
        entity.origin = Origin::dynamic;
        return in_slot(definition, std::move(entity));
      default:
        break;
    }
    const auto formal = std::ranges::find(definition.formals, declared.name.text, &Name::text);
    if (declared.is_private || formal == definition.formals.end()) return port_or_event(index, declared);
    if (declared.autoflush || declared.buffer)
      diagnostics_.error(declared.name.where, "a parameter takes its mode and its buffer from the actual port");
    entity.origin = Origin::parameter;
    entity.index = static_cast<Index>(formal - definition.formals.begin());
    return definition.slots[entity.index] = add_entity(program_, entity);
  }

  // [5.8.3, 5.8.5, 5.8.6]
  std::optional<Index> port_or_event(Index index, const Declaration& declared) {
    const Definition& definition = program_.definitions[index];
    Kind& kind = program_.catalog.kinds[index];
    const std::string& name = declared.name.text;
    if (declared.sort == Sort::process)
      return refuse(declared, "it is no parameter, so it needs 'is', 'deref' or 'dynamic'");
    if (declared.sort >= Sort::group) return refuse(declared, "it is no parameter");
    if (declared.sort != Sort::event) {
      if (definition.is_manner) return refuse(declared, "a manner has no ports of its own");
      return add_entity(program_, {declared.name, declared.sort, Origin::own_port, *kind.port_named(name)});
    }
    if (declared.is_private) {
      const Index event = add_event(program_, declared.name);
      if (!is_builtin_event(program_, name)) program_.entities[event].origin = Origin::private_event;
      return event;
    }
    if (definition.is_manner)
      return refuse(declared, "before its body a manner declares only parameters and dynamic names");
    const Index event = program_.files[definition.file].public_events.at(name);
    if (kind.nature == Kind::Nature::open) kind.raises.push_back(program_.entities[event].index);
    return event;
  }

  Program& program_;
  Diagnostics& diagnostics_;
  Scope externs_;
  std::map<std::string, Index> globals_named_;
};

}  // namespace

void declare_names(Program& program, Diagnostics& diagnostics) { Declarer(program, diagnostics).run(); }

Index add_entity(Program& program, Entity entity) {
  program.entities.push_back(std::move(entity));
  return static_cast<Index>(program.entities.size() - 1);
}

Index add_event(Program& program, const Name& name) {
  if (is_builtin_event(program, name.text)) return program.prelude.scope.at(name.text);
  const auto event = static_cast<Index>(program.catalog.events.size());
  program.catalog.events.push_back(name.text);
  return add_entity(program, {name, Sort::event, Entity::Origin::fixed, event, event_value({event})});
}

std::string undeclared(const Program& program, const Definition& inside, const std::string& name) {
  if (program.files[inside.file].public_events.contains(name)) {
    return fmt::format("'{0}' is not declared here; to share the public event, write 'event {0}.' before the body",
                       name);
  }
  std::vector<std::string> known;
  for (const Scope* scope : {&inside.scope, &program.files[inside.file].scope, &program.prelude.scope}) {
    for (const auto& entry : *scope) known.push_back(entry.first);
  }
  return fmt::format("'{}' is not declared{}", name, did_you_mean(name, known));
}

std::string suggest_functor(const Program& program, Index file, const std::string& name) {
  std::vector<std::string> known;
  for (const File* each : {&program.files[file], &program.prelude}) {
    for (const auto& entry : each->functors) known.push_back(entry.first);
  }
  return did_you_mean(name, known);
}

}  // namespace ravel::manifold::v1
