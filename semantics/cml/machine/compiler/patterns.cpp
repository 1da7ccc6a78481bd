// Patterns become tests, which jump to `failure`, and operands for their variables.
#include <algorithm>

#include "semantics/cml/machine/compiler/compiler.hpp"
#include "semantics/cml/rules/actions.hpp"
#include "semantics/cml/syntax/values.hpp"
#include "semantics/core/terms/lists.hpp"

namespace ravel::cml {
namespace {

bool is_constructor(const Meaning* meaning) {
  return meaning != nullptr &&
         (meaning->kind == Meaning::Kind::constructor || meaning->kind == Meaning::Kind::exception);
}

}  // namespace

void Compiler::match_clauses(const std::vector<Clause>& clauses, std::span<const Operand> subjects, Register target,
                             const std::function<void()>& otherwise) {
  const JumpLabel end = builder().new_label();
  for (const Clause& clause : clauses) {
    const JumpLabel next = builder().new_label();
    BoundNames bound;
    for (std::size_t index = 0; index < subjects.size(); ++index) {
      match(*clause.patterns[index], subjects[index], next, bound);
    }
    scope_.enter();
    bind(bound, Strength::hint);
    deliver(*clause.body, target);
    scope_.leave();
    if (target != tail) emit({.op = Op::jump, .index = end});
    builder().place(next);
  }
  otherwise();
  builder().place(end);
}

void Compiler::match_or_raise(const Pattern& pattern, Operand subject, BoundNames& bound) {
  if (pattern.kind == Pattern::Kind::wildcard) return;
  if (is_variable(pattern)) return bound.push_back({pattern.name, subject});
  const JumpLabel failure = builder().new_label();
  const JumpLabel matched = builder().new_label();
  match(pattern, subject, failure, bound);
  emit({.op = Op::jump, .index = matched});
  builder().place(failure);
  fail_to_match("Bind", subject, pattern.span);
  builder().place(matched);
}

bool Compiler::is_variable(const Pattern& pattern) const {
  return pattern.kind == Pattern::Kind::name && !pattern.name.is_qualified() &&
         !is_constructor(scope_.find_value(pattern.name.text));
}

// The library's matches are exhaustive, so only a value of a wrong type fails them.
void Compiler::fail_to_match(std::string_view exception, Operand subject, Span span) {
  if (in_library_) {
    return emit({.op = Op::stuck, .operands = {subject}, .datum = Term::string("a value that this function takes")});
  }
  emit({.op = Op::raise, .operands = {{head::exception(library_tag(exception))}}}, span);
}

void Compiler::match(const Pattern& pattern, Operand subject, JumpLabel failure, BoundNames& bound) {
  check_resources();
  switch (pattern.kind) {
    case Pattern::Kind::wildcard:
      return;
    case Pattern::Kind::constant:
      return emit(
          {Op::jump_unless_equal, no_register, {subject, checked_constant(pattern.constant, pattern.span)}, failure});
    case Pattern::Kind::name:
      return match_name(pattern, subject, failure, bound);
    case Pattern::Kind::construction:
      return match_construction(pattern, subject, failure, bound);
    case Pattern::Kind::layered:
      bound.push_back({pattern.name, subject});
      return match(*pattern.parts[0], subject, failure, bound);
    case Pattern::Kind::tuple:
    case Pattern::Kind::record:
      for (std::uint32_t index = 0; index < pattern.parts.size(); ++index) {
        const bool is_tuple = pattern.kind == Pattern::Kind::tuple;
        const Term datum = is_tuple ? number(pattern.parts.size()) : Term::string(pattern.labels[index]);
        const Instruction take{is_tuple ? Op::element : Op::field, no_register, {subject}, index, datum};
        match(*pattern.parts[index], compute(take, pattern.span), failure, bound);
      }
      return;
    case Pattern::Kind::list:
      return match_list(pattern, subject, failure, bound);
    case Pattern::Kind::vector:
      return match_vector(pattern, subject, failure, bound);
    case Pattern::Kind::alternatives:
      return match_alternatives(pattern, subject, failure, bound);
  }
}

void Compiler::match_name(const Pattern& pattern, Operand subject, JumpLabel failure, BoundNames& bound) {
  const Identifier& name = pattern.name;
  const Meaning* meaning = name.is_qualified() ? scope_.value(name) : scope_.find_value(name.text);
  if (is_constructor(meaning)) {
    if (meaning->arity != 0) diagnostics_.error(name.span, "the constructor '" + name.text + "' needs an argument");
    test_constructor(*meaning, subject, failure);
  } else if (!name.is_qualified()) {
    bound.push_back({name, subject});
  } else if (meaning != nullptr) {
    diagnostics_.error(name.span, "'" + name.text + "' is not a constructor");
  }
}

void Compiler::match_construction(const Pattern& pattern, Operand subject, JumpLabel failure, BoundNames& bound) {
  const Identifier& name = pattern.name;
  Operand argument = subject;
  if (name.text == "ref") {
    argument = compute({.op = Op::access, .operands = {subject, {request::read()}}}, pattern.span);
  } else if (const Meaning* meaning = scope_.value(name); is_constructor(meaning) && meaning->arity != 0) {
    test_constructor(*meaning, subject, failure);
    const std::uint32_t position = meaning->kind == Meaning::Kind::exception ? 1 : 0;
    argument = compute({.op = Op::part, .operands = {subject}, .index = position}, pattern.span);
  } else if (meaning != nullptr) {
    const char* cause = is_constructor(meaning) ? "' takes no argument" : "' is not a constructor";
    diagnostics_.error(name.span, "'" + name.text + cause);
  }
  match(*pattern.parts[0], argument, failure, bound);
}

void Compiler::test_constructor(const Meaning& constructor, Operand subject, JumpLabel failure) {
  const Operand tag = fetch(constructor.variable);
  if (constructor.kind == Meaning::Kind::constructor) {
    return emit({Op::jump_unless_made_by, no_register, {subject}, failure, tag.constant});
  }
  emit({Op::jump_unless_made_by, no_register, {subject}, failure, head::exception.as_term()});
  const Operand found = compute({.op = Op::part, .operands = {subject}});
  emit({Op::jump_unless_equal, no_register, {found, tag}, failure});
}

void Compiler::match_list(const Pattern& pattern, Operand subject, JumpLabel failure, BoundNames& bound) {
  for (const Pattern* element : pattern.parts) {
    emit({Op::jump_unless_made_by, no_register, {subject}, failure, head::cons.as_term()});
    const Operand pair = compute({.op = Op::part, .operands = {subject}}, pattern.span);
    match(*element, compute({Op::element, no_register, {pair}, 0, number(2)}, pattern.span), failure, bound);
    subject = compute({Op::element, no_register, {pair}, 1, number(2)}, pattern.span);
  }
  emit({Op::jump_unless_equal, no_register, {subject, {nil()}}, failure});
}

void Compiler::match_vector(const Pattern& pattern, Operand subject, JumpLabel failure, BoundNames& bound) {
  const Operand length = compute(
      {.op = Op::primitive, .operands = {subject}, .primitive = &primitive_named("vectorLength")}, pattern.span);
  emit({Op::jump_unless_equal, no_register, {length, {number(pattern.parts.size())}}, failure});
  for (std::size_t index = 0; index < pattern.parts.size(); ++index) {
    const Operand element = compute(
        {.op = Op::primitive, .operands = {subject, {number(index)}}, .primitive = &primitive_named("vectorSub")});
    match(*pattern.parts[index], element, failure, bound);
  }
}

// Each alternative moves its variables to the registers that the first one chose.
void Compiler::match_alternatives(const Pattern& pattern, Operand subject, JumpLabel failure, BoundNames& bound) {
  const JumpLabel matched = builder().new_label();
  BoundNames common;
  for (const Pattern* alternative : pattern.parts) {
    const JumpLabel next = builder().new_label();
    BoundNames own;
    match(*alternative, subject, next, own);
    if (alternative == pattern.parts.front()) {
      for (const Bound& each : own) common.push_back({each.name, Operand::in(builder().new_register())});
    }
    std::size_t moved = 0;
    for (const Bound& each : own) {
      const auto same =
          std::ranges::find_if(common, [&](const Bound& other) { return other.name.text == each.name.text; });
      if (same == common.end()) continue;
      deliver(each.operand, same->operand.place, {});
      ++moved;
    }
    if (moved != own.size() || moved != common.size()) {
      diagnostics_.error(alternative->span, "the alternatives of a pattern must bind the same variables");
    }
    emit({.op = Op::jump, .index = matched});
    builder().place(next);
  }
  emit({.op = Op::jump, .index = failure});
  builder().place(matched);
  append(bound, common);
}

void Compiler::bind(const BoundNames& bound, Strength strength) {
  std::set<std::string_view> seen;
  for (const auto& [name, operand] : bound) {
    if (!seen.insert(name.text).second) diagnostics_.error(name.span, "'" + name.text + "' is bound twice");
    scope_.innermost().values[name.text] = {.variable = {operand, depth()}, .is_users = !in_library_};
    if (in_library_ || operand.constant) continue;
    builder().function.variables[operand.place] = name.text;
    label(operand, name.text, strength);
  }
}

// What the library calls its channels and cells is of no use to the user.
void Compiler::label(Operand operand, const std::string& name, Strength strength) {
  if (in_library_ || operand.constant) return;
  program_.constants.insert(name);
  emit({Op::label, no_register, {operand}, static_cast<std::uint32_t>(strength), Term::string(name)});
}

}  // namespace ravel::cml
