// What can be seen of a definition from outside: its signature, its ports, and the files that know it.
#include <fmt/core.h>

#include "semantics/manifold/syntax/regular_expression.hpp"
#include "semantics/manifold/syntax/v1/builtin_kinds.hpp"
#include "semantics/manifold/syntax/v1/checks/checks.hpp"

namespace ravel::manifold::v1 {
namespace {

bool is_formal(const Definition& definition, const Declaration& declaration) {
  const auto is_it = [&](const Name& formal) { return formal.text == declaration.name.text; };
  return !declaration.is_private && declaration.way == Declaration::Way::plain &&
         std::ranges::any_of(definition.formals, is_it);
}

class Linker {
 public:
  Linker(Program& program, Diagnostics& diagnostics)
      : program_(program), definitions_(program.definitions), diagnostics_(diagnostics) {}

  void run(Span start) {
    for (Definition& definition : definitions_) {
      if (definition.builtin == Builtin::none) find_signature(definition);
      program_.catalog.kinds.push_back(kind_of(definition));
    }
    for (Index index = 0; index < definitions_.size(); ++index) {
      if (definitions_[index].is_exported) export_definition(index);
    }
    for (Index index = 0; index < definitions_.size(); ++index) {
      if (definitions_[index].builtin == Builtin::none) name_in_file(index);
    }
    for (const Definition& definition : definitions_) declare_public_events(definition);
    find_main(start);
  }

 private:
  using Body = Definition::Body;
  using Direction = PortSpec::Direction;
  using EventInFile = std::pair<Index, std::string>;

  // [5.8.7, 5.10] Where only one type is possible, it need not be declared.
  void find_signature(Definition& definition) {
    std::optional<Sort> only;
    if (definition.body == Body::atomic) only = Sort::port_in;
    if (definition.name.text == "main") only = Sort::process;
    for (const Name& formal : definition.formals) {
      const auto declared = std::ranges::find_if(definition.declarations, [&](const Declaration& each) {
        return each.name.text == formal.text && is_formal(definition, each);
      });
      if (declared == definition.declarations.end()) {
        if (!only)
          diagnostics_.error(
              formal.where,
              fmt::format(
                  "the type of parameter '{0}' is not declared; write 'process {0}.' or the like before the body",
                  formal.text));
        definition.signature.push_back(only.value_or(Sort::process));
        definition.declarations.push_back({definition.signature.back(), formal});
        continue;
      }
      definition.signature.push_back(declared->sort);
      if (only && declared->sort != *only) {
        diagnostics_.error(
            declared->name.where,
            fmt::format("the parameters of {} are of type '{}'",
                        definition.body == Body::atomic ? "an atomic process" : "main", sort_name(*only)));
      } else if (!definition.is_manner && declared->sort >= Sort::group) {
        diagnostics_.error(declared->name.where,
                           fmt::format("only a manner can have a parameter of type '{}'", sort_name(declared->sort)));
      }
    }
  }

  Kind kind_of(const Definition& definition) {
    Kind kind{definition.name.text, nature_of(definition), definition.name.where};
    kind.ports = {{"input", Direction::in}, {"output", Direction::out}, {"error", Direction::out}};
    for (std::size_t index = 0; definition.body == Body::atomic && index < definition.formals.size(); ++index) {
      if (definition.signature[index] == Sort::port_in)
        kind.ports.push_back({definition.formals[index].text, Direction::operand});
    }
    for (const Declaration& each : definition.declarations) {
      const bool is_port = each.sort == Sort::port_in || each.sort == Sort::port_out;
      if (is_port && each.way == Declaration::Way::plain && !is_formal(definition, each)) add_port(kind, each);
    }
    if (definition.builtin != Builtin::none) kind.raises = events_of_builtin(definition);
    kind.is_silent = definition.is_silent();
    kind.is_printer = definition.is_printer();
    if (kind.nature == Kind::Nature::open) open_ports(kind, definition);
    return kind;
  }

  static Kind::Nature nature_of(const Definition& definition) {
    if (definition.body != Body::atomic) return Kind::Nature::manifold;
    if (definition.builtin == Builtin::none || definition.builtin == Builtin::open) return Kind::Nature::open;
    return definition.builtin == Builtin::variable ? Kind::Nature::variable : Kind::Nature::builtin;
  }

  // [9.10] `write` never writes to its output, and `read` never reads its input.
  static void open_ports(Kind& kind, const Definition& definition) {
    const bool is_builtin = definition.builtin != Builtin::none;
    kind.takes_units = !is_builtin || kind.name == "write" || kind.name == "shell";
    for (Index port = 0; port < kind.ports.size() && !(is_builtin && kind.name == "write"); ++port) {
      if (kind.ports[port].direction == Direction::out) kind.puts.push_back(port);
    }
  }

  // [5.8.5] A standard port may be declared again, for its mode or its buffer.
  void add_port(Kind& kind, const Declaration& declared) {
    PortSpec port{declared.name.text, declared.sort == Sort::port_in ? Direction::in : Direction::out,
                  declared.name.where, declared.autoflush, declared.is_private};
    if (declared.buffer)
      port.buffer = buffer_of(*declared.buffer, kind.nature == Kind::Nature::open && port.direction == Direction::out);
    const std::optional<Index> known = kind.port_named(port.name);
    if (!known) return kind.ports.push_back(std::move(port));
    if (*known > error_port) return;
    if (kind.ports[*known].direction != port.direction) {
      return diagnostics_.error(port.where,
                                fmt::format("the type of the standard port '{}' cannot be changed", port.name));
    }
    port.is_private = false;
    kind.ports[*known] = std::move(port);
  }

  std::shared_ptr<const RegularExpression> buffer_of(const Token& text, bool is_output_of_atomic) {
    try {
      auto buffer = std::make_shared<const RegularExpression>(compile_regular_expression(text.text, text.span));
      if (is_output_of_atomic && buffer->anchors_at_unit_end) {
        diagnostics_.error(text.span, "\\> cannot stand in the buffer of an atomic process's output port");
      }
      return buffer;
    } catch (const InputError& error) {
      diagnostics_.add(error.diagnostic());
      return nullptr;
    }
  }

  // Adds a definition to those that share its name, unless one of them has its signature.
  void overload(std::vector<Index>& namesakes, Index index, const Name& name, std::string_view verb) {
    for (const Index other : namesakes) {
      if (definitions_[other].signature != definitions_[index].signature) continue;
      if (other == index) return;
      return diagnostics_.error(
          name.where, fmt::format("'{}' is {} twice", signature_text(name.text, definitions_[index].signature), verb),
          {{definitions_[other].name.where, "the other one is here"}});
    }
    namesakes.push_back(index);
  }

  void export_definition(Index index) {
    const Name& name = definitions_[index].name;
    if (definitions_[index].body == Body::imported)
      return diagnostics_.error(name.where, "an import cannot be exported");
    overload(exported_[name.text], index, name, "exported");
  }

  void name_in_file(Index index) {
    const Definition& definition = definitions_[index];
    const Index real = definition.body == Body::imported ? resolve_import(index) : index;
    overload(program_.files[definition.file].functors[definition.name.text], real, definition.name, "defined");
  }

  // [5.8.2] The public events that an import repeats are those of the definition.
  Index resolve_import(Index index) {
    const Definition& stub = definitions_[index];
    const std::vector<Index>& namesakes = exported_[stub.name.text];
    const auto real = std::ranges::find_if(namesakes, [&](Index other) {
      return definitions_[other].signature == stub.signature && definitions_[other].is_manner == stub.is_manner;
    });
    if (real == namesakes.end()) {
      diagnostics_.error(stub.name.where, fmt::format("none of the files given exports '{}'",
                                                      signature_text(stub.name.text, stub.signature)));
      return index;
    }
    const Kind& kind = program_.catalog.kinds[*real];
    for (const PortSpec& port : program_.catalog.kinds[index].ports) {
      const std::optional<Index> found = kind.port_named(port.name);
      if (found && kind.ports[*found].direction == port.direction && !kind.ports[*found].is_private) continue;
      diagnostics_.error(port.where, fmt::format("the exported '{}' has no such port as '{}'", kind.name, port.name),
                         {{kind.where, "it is defined here"}});
    }
    for (const std::string& event : public_events_of(stub)) {
      const EventInFile here = representative({stub.file, event});
      const EventInFile there = representative({definitions_[*real].file, event});
      if (here != there) same_event_[here] = there;
    }
    return *real;
  }

  static std::vector<std::string> public_events_of(const Definition& definition) {
    std::vector<std::string> names;
    for (const Declaration& each : definition.declarations) {
      if (each.sort == Sort::event && each.way == Declaration::Way::plain && !each.is_private &&
          !is_formal(definition, each)) {
        names.push_back(each.name.text);
      }
    }
    return names;
  }

  EventInFile representative(EventInFile event) const {
    while (same_event_.contains(event)) event = same_event_.at(event);
    return event;
  }

  // [5.8.3] All the definitions of a file that make an event public share it.
  void declare_public_events(const Definition& definition) {
    for (const std::string& name : public_events_of(definition)) {
      const auto [shared, is_new] =
          program_.files[representative({definition.file, name}).first].public_events.try_emplace(name);
      if (is_new) shared->second = add_event(program_, {name});
      program_.files[definition.file].public_events[name] = shared->second;
    }
  }

  // [5.7]
  void find_main(Span start) {
    for (Index index = 0; index < definitions_.size(); ++index) {
      const Definition& definition = definitions_[index];
      if (definition.name.text != "main" || definition.body == Body::imported) continue;
      if (!definition.is_manifold()) return diagnostics_.error(definition.name.where, "'main' must be a manifold");
      if (program_.main != no_process)
        return diagnostics_.error(definition.name.where, "there is more than one 'main'");
      program_.main = make_pid(program_.catalog.family("main", index, definition.name.where), 0);
      program_.globals = {program_.main};
    }
    if (program_.main != no_process) return;
    diagnostics_.error(start, "there is no manifold called 'main'");
    diagnostics_.mark_as_library("it has no 'main'");
  }

  Program& program_;
  std::vector<Definition>& definitions_;
  Diagnostics& diagnostics_;
  std::map<std::string, std::vector<Index>> exported_;
  std::map<EventInFile, EventInFile> same_event_;
};

}  // namespace

void link_definitions(Program& program, Span start, Diagnostics& diagnostics) {
  Linker(program, diagnostics).run(start);
}

}  // namespace ravel::manifold::v1
