#include "semantics/esterel/machine/decompile.hpp"

#include "semantics/core/terms/resources.hpp"
#include "semantics/esterel/machine/expand.hpp"
#include "semantics/esterel/rules/expand.hpp"
#include "semantics/esterel/rules/instant.hpp"

namespace ravel::esterel::machine {
namespace {

class Decompiler {
 public:
  Decompiler(const Program& program, std::span<const Stat> coerced, const Memory& memory)
      : program_(program), coerced_(coerced), memory_(memory) {}

  Stat term_of(const Resumption& resumption) const {
    check_resources();
    if (resumption.statement == nullptr) return Stat::nothing();
    const Statement& statement = *resumption.statement;
    const Stat fresh = coerced_[statement.id];
    if (resumption.stage == Resumption::Stage::fresh) return fresh;
    Stat::Parts parts;
    for (const Resumption& part : resumption.children()) parts.push_back(term_of(part));
    switch (statement.kind) {
      case Statement::Kind::pause:
        return fresh.as(Form::resumed);
      case Statement::Kind::halt:
        return fresh.with_detail(Term::integer(1));
      case Statement::Kind::sequence:
        return Stat::sequence(parts.front(), coerce_tail(statement, resumption.index + 1, coerced_));
      case Statement::Kind::loop:
        return Stat::sequence(parts.front(), fresh);
      case Statement::Kind::watching: {
        const Stat guarded = raise_guards(coerce_watching(statement, parts.front(), coerced_));
        return statement.cells.empty() ? guarded : filled(var_closure(statement.id, statement.cells, guarded));
      }
      case Statement::Kind::suspend:
        return {Form::suspend_guard, statement.id, parts};
      case Statement::Kind::var:
        return filled(var_closure(statement.id, statement.cells, parts.front()));
      case Statement::Kind::signal:
        return filled(signal_closure(statement.id, statement.signals, parts.front()));
      default:
        return {fresh.form(), statement.id, parts};
    }
  }

  // The closure with the values that the machine has.
  Stat filled(Stat closure) const {
    esterel::Memory locals = unclose({}, closure);
    for (auto& [cell, value] : locals.variables) value = memory_.cells[cell];
    for (auto& [id, state] : locals.signals) {
      state.was_present = memory_.has(id, status::was_present);
      if (program_.signals[id].held != no_cell) state.held = memory_.cells[program_.signals[id].held];
    }
    return local_values(locals, closure);
  }

 private:
  const Program& program_;
  std::span<const Stat> coerced_;
  const Memory& memory_;
};

}  // namespace

Stat decompile(const Program& program, std::span<const Stat> coerced, TermSpan configuration) {
  Memory memory;
  Arena arena;
  const Resumption resumption = expand(program, configuration, memory, arena);
  const Decompiler decompiler(program, coerced, memory);
  return decompiler.filled(whole_program(program, decompiler.term_of(resumption)));
}

}  // namespace ravel::esterel::machine
