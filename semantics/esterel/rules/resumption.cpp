#include "semantics/esterel/rules/resumption.hpp"

#include "semantics/core/terms/indices.hpp"

namespace ravel::esterel {
namespace {

// Each case is tested in the `else` of the one before it. A `watching` starts with the tests of its immediate cases.
Stat coerce_cases(Form form, const Statement& statement, Stat otherwise, std::span<const Stat> coerced) {
  for (std::size_t index = statement.cases.size(); index-- > 0;) {
    if (statement.kind == Statement::Kind::watching && !statement.cases[index].immediate) continue;
    otherwise = {form, statement.id, {coerced[statement.parts[index]->id], otherwise}, number(index)};
  }
  return otherwise;
}

// A `watching` with counts ends the sequence that sets them, which is therefore their scope.
Stat coerce_sequence(const Statement& sequence, std::span<const Stat> coerced) {
  const Stat whole = coerce_tail(sequence, 0, coerced);
  const Statement& last = sequence.body();
  return last.kind == Statement::Kind::watching && !last.cells.empty() ? Stat(Form::var, last.id, {whole}) : whole;
}

Stat coerce_statement(const Statement& statement, std::span<const Stat> coerced) {
  Stat::Parts parts;
  for (const Statement* part : statement.parts) parts.push_back(coerced[part->id]);
  const auto plainly = [&](Form form) { return Stat(form, statement.id, parts); };
  switch (statement.kind) {
    case Statement::Kind::nothing:
      return Stat::nothing();
    case Statement::Kind::pause:
      return plainly(Form::pause);
    case Statement::Kind::halt:
      return plainly(Form::halt);
    case Statement::Kind::exit:
      return plainly(Form::exit);
    case Statement::Kind::conditional:
      return coerce_cases(Form::conditional, statement, parts.back(), coerced);
    case Statement::Kind::present:
      return coerce_cases(Form::present, statement, parts.back(), coerced);
    case Statement::Kind::watching:
      return coerce_cases(Form::present, statement, coerce_watching(statement, parts.back(), coerced), coerced);
    case Statement::Kind::suspend:
      return plainly(Form::suspend);
    case Statement::Kind::sequence:
      return coerce_sequence(statement, coerced);
    case Statement::Kind::parallel:
      return plainly(Form::parallel);
    case Statement::Kind::loop:
      return plainly(Form::loop);
    case Statement::Kind::trap:
      return plainly(Form::trap);
    case Statement::Kind::var:
      return plainly(Form::var);
    case Statement::Kind::signal:
      return plainly(Form::signal);
    default:
      return plainly(Form::action);
  }
}

}  // namespace

Stat::Stat(Form form, std::uint32_t source, const Parts& parts, Term detail) {
  Terms all{Term::integer(static_cast<int>(form)), Term::integer(source), detail};
  for (const Stat part : parts) all.push_back(part.term_);
  term_ = Term::list(all);
}

bool Stat::is_held_back() const {
  return form() == Form::guard || form() == Form::suspend_guard || form() == Form::suspended;
}

std::pair<std::size_t, std::size_t> Stat::range_under_way() const {
  switch (form()) {
    case Form::parallel:
      return {0, size()};
    case Form::guard:
      return {1, 2};
    case Form::sequence:
    case Form::trap:
    case Form::watching:
    case Form::suspend:
    case Form::suspend_guard:
    case Form::suspended:
    case Form::var_closure:
    case Form::signal_closure:
      return {0, 1};
    default:
      return {0, 0};
  }
}

Stat::Parts Stat::under_way() const {
  Parts parts;
  for (auto [index, last] = range_under_way(); index < last; ++index) parts.push_back(part(index));
  return parts;
}

std::vector<Stat> coerce(const Program& program) {
  std::vector<Stat> coerced(program.numbered.size(), Stat::nothing());
  for (std::size_t id = coerced.size(); id-- > 0;) coerced[id] = coerce_statement(*program.numbered[id], coerced);
  return coerced;
}

Stat coerce_tail(const Statement& sequence, std::size_t first, std::span<const Stat> coerced) {
  Stat tail = coerced[sequence.body().id];
  for (std::size_t index = sequence.parts.size() - 1; index-- > first;) {
    tail = Stat::sequence(coerced[sequence.parts[index]->id], tail);
  }
  return tail;
}

Stat coerce_watching(const Statement& watching, Stat body, std::span<const Stat> coerced) {
  Stat::Parts parts{body};
  for (std::size_t index = 0; index < watching.cases.size(); ++index) {
    parts.push_back(coerced[watching.parts[index]->id]);
  }
  return {Form::watching, watching.id, parts};
}

}  // namespace ravel::esterel
