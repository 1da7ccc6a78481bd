#include "semantics/manifold/syntax/v1/builtin_kinds.hpp"
#include "semantics/manifold/syntax/v1/checks/checks.hpp"
#include "semantics/manifold/syntax/values.hpp"

namespace ravel::manifold::v1 {
namespace {

void predefine(Program& program, Entity entity) {
  const std::string name = entity.name.text;
  program.prelude.scope[name] = add_entity(program, std::move(entity));
}

void add_reserved_names(Program& program) {
  using Origin = Entity::Origin;
  for (Index event = 0; event < events::count; ++event) {
    if (event == events::halt || event == events::return_ || event == events::lambda) continue;
    predefine(program, {{std::string(events::names[event])}, Sort::event, Origin::fixed, event, event_value({event})});
  }
  predefine(program, {{"input"}, Sort::port_in, Origin::own_port, input_port});
  predefine(program, {{"output"}, Sort::port_out, Origin::own_port, output_port});
  predefine(program, {{"error"}, Sort::port_out, Origin::own_port, error_port});
  predefine(program, {{"self"}, Sort::process, Origin::self});
  predefine(program, {{"parent"}, Sort::process, Origin::parent});
  predefine(program, {{"event_name"}, Sort::process, Origin::event_name});
  predefine(program, {{"event_source"}, Sort::process, Origin::event_source});
  predefine(program, {{"system"}, Sort::process, Origin::fixed, no_index, process_value(system_process)});
  predefine(program, {{"void"}, Sort::process, Origin::fixed, no_index, process_value(void_process)});
  predefine(program,
            {{"atomic_source"}, Sort::process, Origin::fixed, no_index, as_constant(Term::constant("atomic_source"))});
  for (const char* mode : {"char", "line", "token", "string", "bits"}) {
    predefine(program, {{mode}, Sort::process, Origin::fixed, no_index, as_constant(Term::string(mode))});
  }
}

// A parameter called `event` is an event, one called `process` a process, and any other a source of one unit.
void add_builtin(Program& program, std::string_view name, Builtin builtin,
                 std::initializer_list<const char*> formals = {}) {
  Definition definition{.name = {std::string(name)}, .body = Definition::Body::atomic, .builtin = builtin};
  for (const std::string formal : formals) {
    definition.formals.push_back({formal});
    definition.signature.push_back(formal == "event"     ? Sort::event
                                   : formal == "process" ? Sort::process
                                                         : Sort::port_in);
  }
  program.prelude.functors[definition.name.text].push_back(static_cast<Index>(program.definitions.size()));
  program.definitions.push_back(std::move(definition));
}

}  // namespace

void add_prelude(Program& program) {
  add_reserved_names(program);
  for (const char* symbol : {"+", "-", "*", "/", "%", "mod", "<", ">", "==", "<=", ">=", "!="}) {
    add_builtin(program, symbol, Builtin::operation, {"left", "right"});
  }
  for (const char* symbol : {"-", "!"}) add_builtin(program, symbol, Builtin::operation, {"operand"});
  add_builtin(program, "variable", Builtin::variable);
  add_builtin(program, "alarm", Builtin::alarm, {"time", "event"});
  add_builtin(program, "count", Builtin::count, {"limit", "event"});
  add_builtin(program, "count1", Builtin::count1, {"limit", "event"});
  add_builtin(program, "pass", Builtin::pass);
  add_builtin(program, "pass1", Builtin::pass1);
  add_builtin(program, "trigger", Builtin::trigger, {"pattern", "event"});
  for (const TypeFilter& filter : type_filters) add_builtin(program, filter.name, Builtin::check);
  add_builtin(program, "port_of", Builtin::port_of, {"process"});
  add_builtin(program, "sysoutput", Builtin::sysoutput);
  add_builtin(program, "syserror", Builtin::syserror);
  add_builtin(program, "read", Builtin::open, {"file", "mode"});
  add_builtin(program, "read", Builtin::open, {"file", "mode", "size"});
  add_builtin(program, "sysinput", Builtin::open, {"mode"});
  add_builtin(program, "sysinput", Builtin::open, {"mode", "size"});
  add_builtin(program, "shell", Builtin::open, {"command"});
  add_builtin(program, "write", Builtin::open, {"file"});
}

}  // namespace ravel::manifold::v1
