#include <algorithm>
#include <array>
#include <numeric>

#include "semantics/cml/machine/compiler/compiler.hpp"
#include "semantics/cml/syntax/values.hpp"

namespace ravel::cml {
namespace {

Meaning selector(const std::string& label) {
  return {.kind = Meaning::Kind::operation, .arity = 1, .op = Op::field, .datum = Term::string(label)};
}

}  // namespace

// Emits what computes the expression, and says where its value is.
Operand Compiler::value(const Expression& expression) {
  check_resources();
  switch (expression.kind) {
    case Expression::Kind::constant:
      return checked_constant(expression.constant, expression.span);
    case Expression::Kind::name:
      return named(expression.name);
    case Expression::Kind::selector:
      return as_function(selector(expression.name.text), "#" + expression.name.text);
    case Expression::Kind::tuple: {
      std::vector<Operand> parts;
      for (const Expression* part : expression.parts) parts.push_back(value(*part));
      return construction(head::tuple, parts);
    }
    case Expression::Kind::record:
      return record(expression);
    case Expression::Kind::list:
      return list(expression);
    case Expression::Kind::vector:
      return compute({.op = Op::primitive, .operands = {list(expression)}, .primitive = &primitive_named("vector")});
    case Expression::Kind::function:
      return anonymous_function(expression, "");
    case Expression::Kind::application:
      if (const std::optional<Meaning> direct = direct_callee(*expression.parts[0])) {
        return apply_directly(*direct, *expression.parts[1], expression.span);
      }
      [[fallthrough]];
    default: {
      const Register target = builder().new_register();
      deliver(expression, target);
      return Operand::in(target);
    }
  }
}

// Emits what computes the expression into `target`.
void Compiler::deliver(const Expression& expression, Register target) {
  check_resources();
  switch (expression.kind) {
    case Expression::Kind::cases: {
      const Operand subject = value(*expression.parts[0]);
      return match_clauses(expression.clauses, {&subject, 1}, target,
                           [&] { fail_to_match("Match", subject, expression.span); });
    }
    case Expression::Kind::conditional:
      return conditional(expression, target);
    case Expression::Kind::sequence:
      for (const Expression* part : std::span(expression.parts).first(expression.parts.size() - 1)) value(*part);
      return deliver(*expression.parts.back(), target);
    case Expression::Kind::let:
      return let(expression, target);
    case Expression::Kind::raise:
      return emit({.op = Op::raise, .operands = {value(*expression.parts[0])}}, expression.span);
    case Expression::Kind::handle:
      return handle(expression, target);
    case Expression::Kind::application:
      if (!direct_callee(*expression.parts[0])) return call(expression, target);
      [[fallthrough]];
    default:
      return deliver(value(expression), target, expression.span);
  }
}

void Compiler::deliver(Operand operand, Register target, Span span) {
  emit({target == tail ? Op::give_back : Op::move, target, {operand}}, span);
}

Operand Compiler::checked_constant(Term constant, Span span) {
  if (!constant.is(head::large)) return {constant};
  if (large_integers_.empty()) {
    diagnostics_.error(span, "this number does not fit in an int, which has 63 bits");
  } else {
    large_integers_.push_back(span);
  }
  return {constant};
}

Operand Compiler::named(const Identifier& name) {
  const Meaning* found = scope_.value(name);
  if (found == nullptr) return {unit()};
  const Meaning meaning = *found;
  if (meaning.kind == Meaning::Kind::value) {
    if (unused_main_ && meaning.function == unused_main_->second.function) unused_main_.reset();
    if (meaning.function) notes_[builder().id].uses.push_back(*meaning.function);
    if (is_shutdown(&meaning)) ++notes_[builder().id].other_uses_of_shutdown;
    const Operand operand = fetch(meaning.variable);
    // What the top level has bound never changes, so a trace need not show it with each thread.
    if (meaning.is_users && !operand.constant && meaning.variable.depth != 0) {
      builder().function.variables.try_emplace(operand.place, name.text);
    }
    return operand;
  }
  if (meaning.arity != 0) return as_function(meaning, name.text);
  const Operand tag = fetch(meaning.variable);
  if (meaning.kind == Meaning::Kind::exception) return construction(head::exception, {&tag, 1});
  return {Symbol(tag.constant)()};
}

Operand Compiler::construction(Symbol constructor, std::span<const Operand> parts) {
  if (std::ranges::all_of(parts, [](const Operand& part) { return bool(part.constant); })) {
    Terms constants;
    for (const Operand& part : parts) constants.push_back(part.constant);
    return {Term::apply(constructor, constants)};
  }
  return compute({.op = Op::construct, .operands = {parts.begin(), parts.end()}, .datum = constructor.as_term()});
}

Operand Compiler::record(const Expression& expression) {
  const std::vector<std::string>& labels = expression.labels;
  std::vector<Operand> fields;
  for (std::size_t index = 0; index < labels.size(); ++index) {
    fields.push_back(value(*expression.parts[index]));
    label(fields.back(), labels[index], Strength::hint);
  }
  std::vector<std::size_t> order(labels.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::size_t a, std::size_t b) { return label_precedes(labels[a], labels[b]); });
  Instruction instruction{Op::record};
  Terms sorted;
  for (const std::size_t index : order) {
    instruction.operands.push_back(fields[index]);
    sorted.push_back(Term::string(labels[index]));
  }
  instruction.datum = Term::list(sorted);
  return compute(std::move(instruction));
}

// The elements are gathered as they are computed, the last first, so that a long list does not fill the frame.
Operand Compiler::list(const Expression& expression) {
  Operand gathered{nil()};
  for (const Expression* element : expression.parts) {
    const Operand pair = construction(head::tuple, std::array{value(*element), gathered});
    gathered = construction(head::cons, {&pair, 1});
  }
  const Primitive& reverse = primitive_named("rev");
  if (gathered.constant) return {reverse.apply(&gathered.constant)};
  if (expression.parts.size() == 1) return gathered;
  return compute({.op = Op::primitive, .operands = {gathered}, .primitive = &reverse});
}

void Compiler::conditional(const Expression& expression, Register target) {
  const JumpLabel end = builder().new_label();
  for (std::size_t index = 0; index + 1 < expression.parts.size(); index += 2) {
    const Expression& condition = *expression.parts[index];
    const JumpLabel otherwise = builder().new_label();
    emit({.op = Op::jump_unless, .operands = {value(condition)}, .index = otherwise}, condition.span);
    deliver(*expression.parts[index + 1], target);
    if (target != tail) emit({.op = Op::jump, .index = end});
    builder().place(otherwise);
  }
  deliver(*expression.parts.back(), target);
  builder().place(end);
}

void Compiler::let(const Expression& expression, Register target) {
  const bool was_top_level = std::exchange(at_top_level_, false);
  scope_.enter();
  declare(expression.declarations);
  deliver(*expression.parts[0], target);
  scope_.leave();
  at_top_level_ = was_top_level;
}

void Compiler::handle(const Expression& expression, Register target) {
  const JumpLabel handler = builder().new_label();
  const JumpLabel end = builder().new_label();
  const JumpLabel outer = std::exchange(builder().handler, handler);
  const Operand result = value(*expression.parts[0]);
  builder().handler = outer;
  deliver(result, target, expression.span);
  if (target != tail) emit({.op = Op::jump, .index = end});

  builder().place(handler);
  const Operand packet = compute({Op::handle});
  const Operand origin = Operand::in(builder().new_register());
  match_clauses(expression.clauses, {&packet, 1}, target, [&] {
    emit({.op = Op::raise, .operands = {packet, origin}});
  });
  builder().place(end);
}

void Compiler::call(const Expression& expression, Register target) {
  const Operand function = value(*expression.parts[0]);
  const Operand argument = value(*expression.parts[1]);
  consider_callee(*expression.parts[0], expression.span);
  if ((argument.constant == number(0) || argument.constant == number(1)) &&
      expression.parts[0]->kind == Expression::Kind::name &&
      is_shutdown(scope_.find_value(expression.parts[0]->name.text))) {
    --notes_[builder().id].other_uses_of_shutdown;
  }
  emit({.op = target == tail ? Op::tail_call : Op::call, .target = target, .operands = {function, argument}},
       expression.span);
}

// What is applied, if that takes no call.
std::optional<Meaning> Compiler::direct_callee(const Expression& callee) const {
  if (callee.kind == Expression::Kind::selector) return selector(callee.name.text);
  const Meaning* meaning = callee.kind == Expression::Kind::name ? scope_.find_value(callee.name.text) : nullptr;
  if (meaning == nullptr || meaning->arity == 0) return std::nullopt;
  return *meaning;
}

Operand Compiler::apply_directly(const Meaning& meaning, const Expression& argument, Span span) {
  if (meaning.kind == Meaning::Kind::note) {
    take_note(meaning, argument);
    return {unit()};
  }
  if (argument.kind != Expression::Kind::tuple || argument.parts.size() != meaning.arity) {
    return apply_directly(meaning, value(argument), span);
  }
  std::vector<Operand> operands;
  for (const Expression* part : argument.parts) operands.push_back(value(*part));
  return operate(meaning, operands, span);
}

Operand Compiler::apply_directly(const Meaning& meaning, Operand argument, Span span) {
  if (meaning.kind == Meaning::Kind::constructor) {
    return construction(Symbol(meaning.variable.operand.constant), {&argument, 1});
  }
  if (meaning.kind == Meaning::Kind::exception) {
    return construction(head::exception, std::array{fetch(meaning.variable), argument});
  }
  if (meaning.arity == 1) return operate(meaning, {&argument, 1}, span);
  std::vector<Operand> operands;
  for (std::uint32_t index = 0; index < meaning.arity; ++index) {
    operands.push_back(
        compute({.op = Op::element, .operands = {argument}, .index = index, .datum = number(meaning.arity)}, span));
  }
  return operate(meaning, operands, span);
}

Operand Compiler::operate(const Meaning& meaning, std::span<const Operand> operands, Span span) {
  mark(RuleName::delta, span);
  return compute({.op = meaning.op,
                  .operands = {operands.begin(), operands.end()},
                  .datum = meaning.datum,
                  .primitive = meaning.primitive},
                 span);
}

void Compiler::take_note(const Meaning& note, const Expression& argument) {
  if (note.datum.as_string() == "readsThreadNames") {
    notes_[builder().id].reads_thread_names = true;
  } else if (note.datum.as_string() == "readsThreadOrder") {
    notes_[builder().id].reads_thread_order = true;
  } else if (note.datum.as_string() == "assume") {
    notes_[builder().id].assumptions.emplace_back(argument.constant.as_string());
  } else {
    const auto rule = std::ranges::find(rule_table(), argument.constant.as_string(), &Rule::name);
    if (rule == rule_table().end()) throw InputError(argument.span, "there is no such rule");
    emit({.op = Op::rule, .index = static_cast<RuleId>(rule - rule_table().begin())});
  }
}

}  // namespace ravel::cml
