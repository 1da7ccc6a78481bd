#include "semantics/esterel/rules/memory.hpp"

#include "semantics/core/terms/resources.hpp"

namespace ravel::esterel {
namespace {

// A closure's memory is a list of entries: [cell, value] in ρ, and [signal, tags, value, held, peak] in σ.
std::uint32_t subject_of_entry(Term entry) { return static_cast<std::uint32_t>(entry[0].as_integer()); }

Term variable_entry(CellId cell, Term value) { return Term::list({Term::integer(cell), value}); }

Term signal_entry(SignalId id, const SignalState& state) {
  const int tags = (state.is_emitted ? 1 : 0) | (state.is_settled ? 2 : 0) | (state.is_clashed ? 4 : 0) |
                   (state.was_present ? 8 : 0);
  return Term::list({Term::integer(id), Term::integer(tags), state.value, state.held, state.peak});
}

SignalState state_in_entry(Term entry) {
  const std::int64_t tags = entry[1].as_integer();
  return {(tags & 1) != 0, (tags & 2) != 0, (tags & 4) != 0, (tags & 8) != 0, entry[2], entry[3], entry[4]};
}

Truth truth_of(bool known) { return known ? Truth::yes : Truth::no; }

Truth presence_of_signal(const Context& context, const Memory& memory, SignalId id) {
  const SignalState& state = memory.signals.at(id);
  if (context.causality == Causality::potential && !state.is_settled) return Truth::unknown;
  if (state.is_emitted || context.is_given(id)) return Truth::yes;
  return state.is_settled ? Truth::no : Truth::unknown;
}

}  // namespace

Stat var_closure(std::uint32_t source, std::span<const CellId> cells, Stat body) {
  Terms entries;
  for (const CellId cell : cells) entries.push_back(variable_entry(cell, {}));
  return {Form::var_closure, source, {body}, Term::list(entries)};
}

Stat signal_closure(std::uint32_t source, std::span<const SignalId> signals, Stat body) {
  Terms entries;
  for (const SignalId id : signals) entries.push_back(signal_entry(id, {}));
  return {Form::signal_closure, source, {body}, Term::list(entries)};
}

Memory unclose(Memory memory, Stat stat) {
  for (const Term entry : stat.locals().args()) {
    if (stat.form() == Form::var_closure) {
      memory.variables[subject_of_entry(entry)] = entry[1];
    } else {
      memory.signals[subject_of_entry(entry)] = state_in_entry(entry);
    }
  }
  return memory;
}

Stat local_values(const Memory& inner, Stat closure) {
  Terms entries;
  for (const Term entry : closure.locals().args()) {
    const std::uint32_t id = subject_of_entry(entry);
    entries.push_back(closure.form() == Form::var_closure ? variable_entry(id, inner.variables.at(id))
                                                          : signal_entry(id, inner.signals.at(id)));
  }
  return closure.with_detail(Term::list(entries));
}

Memory remove_links(Memory inner, Stat closure) {
  for (const Term entry : closure.locals().args()) {
    if (closure.form() == Form::var_closure) {
      inner.variables.erase(subject_of_entry(entry));
    } else {
      inner.signals.erase(subject_of_entry(entry));
    }
  }
  return inner;
}

Stat map_cells(const Program& program, Stat stat, const CellChange& change) {
  check_resources();
  if (stat.form() == Form::var_closure || stat.form() == Form::signal_closure) {
    Memory locals = unclose({}, stat);
    for (auto& [cell, value] : locals.variables) {
      if (value) value = change(cell, value);
    }
    for (auto& [id, state] : locals.signals) {
      if (state.held) state.held = change(program.signals[id].held, state.held);
    }
    stat = local_values(locals, stat);
  }
  return stat.map_under_way([&](Stat part) { return map_cells(program, part, change); });
}

Memory update(const Program& program, Memory memory, CellId cell, Term value) {
  const SignalId owner = program.cells[cell].signal;
  (owner == no_signal ? memory.variables.at(cell) : memory.signals.at(owner).held) = value;
  return memory;
}

Term value_in(const Program& program, const Memory& memory, CellId cell) {
  const SignalId owner = program.cells[cell].signal;
  if (owner != no_signal) return memory.signals.at(owner).held;
  const auto found = memory.variables.find(cell);
  return found == memory.variables.end() ? Term() : found->second;
}

Term current_value(const Context& context, const Memory& memory, SignalId id, Span where) {
  if (const Term emitted = memory.signals.at(id).value) return emitted;
  return context.is_given(id) ? context.handler.answer(value_question(context.program, id, where)) : Term();
}

Truth sig_presence(const Context& context, const Memory& memory, const Expression& test) {
  if (test.kind == Expression::Kind::presence) return presence_of_signal(context, memory, test.subject);
  if (test.kind == Expression::Kind::pre) return truth_of(memory.signals.at(test.subject).was_present);
  if (test.kind == Expression::Kind::unary) {
    const Truth operand = sig_presence(context, memory, test.operands.front());
    return operand == Truth::unknown ? operand : truth_of(operand == Truth::no);
  }
  // One operand that is known can decide an `and` or an `or`.
  const bool decisive = test.operators.front() == Operator::disjunction;
  Truth result = truth_of(!decisive);
  for (const Expression& operand : test.operands) {
    const Truth truth = sig_presence(context, memory, operand);
    if (truth == truth_of(decisive)) return truth;
    if (truth == Truth::unknown) result = truth;
  }
  return result;
}

bool is_readable(const Memory& memory, const ValueRead& read) {
  const SignalState& state = memory.signals.at(read.signal);
  return state.is_settled && !state.is_clashed;
}

}  // namespace ravel::esterel
