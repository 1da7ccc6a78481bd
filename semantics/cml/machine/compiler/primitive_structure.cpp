#include <cmath>

#include "semantics/cml/machine/compiler/compiler.hpp"
#include "semantics/cml/rules/actions.hpp"
#include "semantics/cml/syntax/values.hpp"

namespace ravel::cml {

Structure primitive_structure(const std::vector<std::string>& arguments) {
  auto members = std::make_shared<Environment>();
  ByName<Meaning>& values = members->values;
  for (const std::span<const Primitive> table : {number_primitives(), data_primitives()}) {
    for (const Primitive& each : table) {
      values[std::string(each.name)] = {.kind = Meaning::Kind::operation, .arity = each.arity, .primitive = &each};
    }
  }
  const auto add = [&](const char* name, std::size_t arity, Op op, Term datum = {}) {
    values[name] = {.kind = Meaning::Kind::operation, .arity = arity, .op = op, .datum = datum};
  };
  add("make", 2, Op::make);
  add("self", 1, Op::self);
  add("access", 2, Op::access);
  add("run", 1, Op::run);
  add("sync", 1, Op::effect, action::sync.as_term());
  add("spawn", 2, Op::effect, action::spawn.as_term());
  add("print", 1, Op::effect, action::print.as_term());
  add("pick", 1, Op::effect, action::pick.as_term());
  add("shutdown", 2, Op::effect, action::shutdown.as_term());
  add("exitProcess", 1, Op::effect, action::exit_process.as_term());
  add("exitThread", 1, Op::effect, action::end.as_term());
  for (const char* name : {"rule", "assume", "readsThreadNames", "readsThreadOrder"}) {
    values[name] = {.kind = Meaning::Kind::note, .arity = 1, .datum = Term::string(name)};
  }
  std::vector<Term> words;
  for (const std::string& argument : arguments) words.push_back(Term::string(argument));
  values["arguments"] = {.variable = {{list_of(words)}}};
  values["infinity"] = {.variable = {{Term::real(HUGE_VAL)}}};
  values["negativeInfinity"] = {.variable = {{Term::real(-HUGE_VAL)}}};
  return {members};
}

}  // namespace ravel::cml
