#include "semantics/toolbus/rules/program.hpp"

#include <algorithm>

#include "semantics/toolbus/rules/attempt.hpp"
#include "semantics/toolbus/syntax/parser.hpp"
#include "semantics/toolbus/syntax/static_checks.hpp"

namespace ravel::toolbus {

Term key_of_code(Term text, Span origin, bool is_whole) {
  return Term::tuple({text, number(origin.file), number(origin.begin), number(origin.end), Term::boolean(is_whole)});
}

// [restart-trans] The paper's `parse`.
ParsedCode parse_code(Term key) {
  const Span origin{index_of(key[1]), index_of(key[2]), index_of(key[3])};
  MappedText text;
  text.substitute(key[0].as_string(), origin);
  Diagnostics diagnostics;
  std::unique_ptr<Script> made = parse_and_check(text, key[4] == Term::boolean(true), diagnostics);
  for (const Diagnostic& problem : diagnostics.sorted()) {
    if (problem.severity != Diagnostic::Severity::error) continue;
    return {nullptr, {Fault::Kind::error, "the new code is faulty: " + problem.message, origin}};
  }
  made->key = key;
  return {std::move(made), {}};
}

Program::Program(const Scripts& scripts, const Settings& chosen, const Facts& found)
    : settings(chosen),
      facts(found),
      policy(std::make_unique<Policy>(*this, exact_clock(*this, 0))),
      scripts_(scripts) {}

const Script& Program::later_script(Term key) const {
  for (const auto& known : scripts_) {
    if (known->key == key) return *known;
  }
  const ParsedCode& code = parsed(key);
  if (!code.script) throw Failure(code.fault);
  return *code.script;
}

bool Program::mentions(Term constant) const {
  return std::ranges::any_of(scripts_, [&](const auto& script) { return script->constants.contains(constant); });
}

// Reading one name may bring further calls to the front.
const Point& Program::resolve_calls(Process process, const Point& plain) const {
  const Point* point = &plain;
  Terms names;
  for (std::size_t known = 0; point->has_open_calls; known = names.size()) {
    for (Index index = 0; index < point->alternatives.size(); ++index) {
      const Alternative& call = point->alternatives[index];
      if (call.kind != Alternative::Kind::open_call) continue;
      Attempt attempt(*this, process, *point, index);
      if (attempt.guard() != Attempt::Guard::holds) continue;
      const Term name = attempt.context()[*call.node->named_by];
      if (name.is_string()) names.insert(names.end(), {call.site, Term::constant(name.as_string())});
    }
    if (names.size() == known) break;
    point = &point_calling(process.control(), process.self().script(), names);
  }
  return *point;
}

}  // namespace ravel::toolbus
