#include "semantics/toolbus/rules/program.hpp"

#include <algorithm>

#include "semantics/toolbus/rules/attempt.hpp"
#include "semantics/toolbus/rules/futures.hpp"
#include "semantics/toolbus/syntax/parser.hpp"
#include "semantics/toolbus/syntax/static_checks.hpp"

namespace ravel::toolbus {

struct Program::Compiled {
  std::unique_ptr<Script> script;
  Fault fault;  // if there is no script
};

Program::Program(std::vector<std::unique_ptr<Script>> scripts, Settings chosen, Facts found)
    : settings(std::move(chosen)), facts(std::move(found)), scripts_(std::move(scripts)) {
  futures_ = std::make_unique<Futures>(*this);
}

Program::~Program() = default;

Term Program::key_of(Term text, Span origin, bool is_whole) {
  return Term::tuple({text, number(origin.file), number(origin.begin), number(origin.end), Term::boolean(is_whole)});
}

// [restart-trans] The paper's `parse`.
const Script& Program::later_script(Term key) const {
  for (const auto& known : scripts_) {
    if (known->key == key) return *known;
  }
  const Compiled& compiled = compiled_.get(key, [&]() -> Compiled {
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
    for (Variable& variable : made->variables) variable.holds_ids = true;
    return {std::move(made), {}};
  });
  if (!compiled.script) throw Failure(compiled.fault);
  return *compiled.script;
}

bool Program::mentions(Term constant) const {
  return std::ranges::any_of(scripts_, [&](const auto& script) { return script->constants.contains(constant); });
}

const Start& Program::start(const Script& home, const Definition& definition, const Script& script) const {
  return starts_.get(Frame::root(home, definition).term, script.key,
                     [&] { return Unfolding(*this, script).start(home, definition); });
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
    const Term script_key = process.self().script();
    point = &resolved_points_.get(process.control(), Term::tuple({script_key, Term::list(names)}),
                                  [&] { return expand(*this, process.control(), script(script_key), names); });
  }
  return *point;
}

}  // namespace ravel::toolbus
