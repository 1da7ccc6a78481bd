#include "semantics/esterel/syntax/kernel/builder.hpp"

#include <utility>

namespace ravel::esterel {

CellId Builder::new_cell(Cell::Role role, std::string name, const Type* type) {
  program_.cells.push_back({role, std::move(name), type, where_, instance_});
  return static_cast<CellId>(program_.cells.size() - 1);
}

SignalId Builder::new_signal(Signal::Role role, std::string name, const Type* type) {
  const auto id = static_cast<SignalId>(program_.signals.size());
  Signal signal{.role = role, .name = name, .where = where_, .instance = instance_, .type = type};
  signal.head = Term::string(name);
  signal.constant = Term::constant(name);
  if (type != nullptr) {
    signal.emitted = new_cell(Cell::Role::emitted, "?" + name, type);
    signal.held = new_cell(Cell::Role::held, "pre(?" + name + ")", type);
    program_.cells[signal.held].signal = id;
  }
  program_.signals.push_back(std::move(signal));
  return id;
}

// --- The kernel.

Statement* Builder::make(Kind kind, std::vector<Statement*> parts) {
  return &program_.statements.emplace_back(Statement{.kind = kind, .parts = std::move(parts), .where = where_});
}

Statement* Builder::sequence(std::vector<Statement*> parts) {
  return parts.size() == 1 ? parts.front() : make(Kind::sequence, std::move(parts));
}

Statement* Builder::emit(SignalId signal, std::vector<Expression> value) {
  Statement* result = make(Kind::emit);
  result->signal = signal;
  result->values = std::move(value);
  return result;
}

Statement* Builder::assign(CellId cell, Expression value) {
  Statement* result = make(Kind::assign);
  result->cells = {cell};
  result->values.push_back(std::move(value));
  return result;
}

Statement* Builder::exit(const Statement* trap) {
  Statement* result = make(Kind::exit);
  result->trap = trap;
  return result;
}

Statement* Builder::test(Kind kind, std::vector<Delay> branches, Statement* otherwise) {
  Statement* result = make(kind);
  for (Delay& branch : branches) {
    result->cases.push_back({std::move(branch.test), branch.where, branch.immediate});
    result->parts.push_back(or_nothing(branch.handler));
  }
  result->parts.push_back(or_nothing(otherwise));
  return result;
}

Statement* Builder::with_variables(std::vector<CellId> cells, Statement* body) {
  Statement* result = make(Kind::var, {body});
  result->cells = std::move(cells);
  return result;
}

Statement* Builder::with_signals(std::vector<SignalId> signals, Statement* body) {
  if (signals.empty()) return body;
  Statement* result = make(Kind::signal, {body});
  result->signals = std::move(signals);
  return result;
}

// --- Derived statements.

// loop emit S; pause end
Statement* Builder::sustain(Statement* emission) { return make(Kind::loop, {sequence({emission, make(Kind::pause)})}); }

// counters := counts; do p watching cases
Statement* Builder::abort(Statement* body, std::vector<Delay> delays) {
  std::vector<Statement*> steps;
  std::vector<CellId> counters;
  for (Delay& delay : delays) {
    counters.push_back(delay.count ? new_cell(Cell::Role::counter, "count", program_.type(Type::Base::integer))
                                   : no_cell);
    if (!delay.count) continue;
    steps.push_back(assign(counters.back(), *std::move(delay.count)));
    steps.back()->where = program_.cells.back().where = delay.where;
  }
  steps.push_back(test(Kind::watching, std::move(delays), body));
  for (std::size_t index = 0; index < counters.size(); ++index) {
    steps.back()->cases[index].counter = counters[index];
    if (counters[index] != no_cell) steps.back()->cells.push_back(counters[index]);
  }
  return sequence(std::move(steps));
}

// trap Done in
//   trap H in
//     trap T in p; exit T || await D do exit H end end;
//     exit Done
//   end; q
// end
// with an H for each case that has a handler. So q runs even if p terminates in the instant in which D elapses.
Statement* Builder::weak_abort(Statement* body, std::vector<Delay> delays) {
  Statement* trap = make(Kind::trap);
  std::vector<std::pair<Statement*, Statement*>> handled;
  for (Delay& delay : delays) {
    if (delay.handler != nullptr) handled.emplace_back(make(Kind::trap), delay.handler);
    delay.handler = exit(delay.handler != nullptr ? handled.back().first : trap);
  }
  const std::vector<Statement*> counts = read_counts(delays);
  Statement* result = after_counts(counts, while_running(trap, body, await(std::move(delays))));
  if (handled.empty()) return result;
  Statement* done = make(Kind::trap);
  for (const auto& [reason, handler] : handled) {
    reason->parts = {sequence({result, exit(done)})};
    result = sequence({reason, handler});
  }
  done->parts = {result};
  return done;
}

// abort halt when cases
Statement* Builder::await(std::vector<Delay> delays) {
  Statement* halt = make(Kind::halt);
  if (delays.size() == 1) halt->where = delays.front().where;
  return abort(halt, std::move(delays));
}

Statement* Builder::await(Delay delay) { return await(std::vector{std::move(delay)}); }

// abort p; halt when D
Statement* Builder::upto(Statement* body, Delay delay) {
  Statement* halt = make(Kind::halt);
  halt->where = delay.where;
  return abort(sequence({body, halt}), {std::move(delay)});
}

// loop do p upto D end
Statement* Builder::loop_each(Statement* body, Delay delay) { return make(Kind::loop, {upto(body, std::move(delay))}); }

// await D; loop p each D
// To wait for the first D is the same as to wait for a later one.
Statement* Builder::every(Delay delay, Statement* body) {
  Statement* first = await(delay);
  delay.immediate = false;
  Statement* rounds = loop_each(body, delay);
  if (!delay.count) first->parts.back()->twin = &rounds->body().body().body();
  return sequence({first, rounds});
}

// when immediate S:  await immediate [not S]; suspend p when S
// when n S:          signal H in trap T in suspend p when H; exit T || every n S do emit H end end end
Statement* Builder::suspend(Statement* body, Delay delay) {
  if (delay.count) {
    const SignalId hold = new_signal(Signal::Role::trap, "this suspension");
    Statement* suspended = suspend(body, {presence(hold), delay.where});
    const std::vector<Statement*> counts = read_counts({&delay, 1});
    Statement* both = while_running(make(Kind::trap), suspended, every(std::move(delay), emit(hold)));
    return with_signals({hold}, after_counts(counts, both));
  }
  Statement* result = make(Kind::suspend, {body});
  result->cases.push_back({delay.test, delay.where});
  if (!delay.immediate) return result;
  delay.test = {.kind = Expression::Kind::unary, .operands = {delay.test}, .operators = {Operator::negation}};
  return sequence({await(std::move(delay)), result});
}

// var c := n in if c > 0 then trap T in loop p; c := c - 1; if c <= 0 then exit T end end end end end
// A positive `repeat` lacks the first test, so that no analysis takes it for one that may end at once.
Statement* Builder::repeat(Expression count, Statement* body, bool positive) {
  positive = positive || (count.term.is_integer() && count.term.as_integer() > 0);
  where_ = count.where;
  const CellId counter = new_cell(Cell::Role::counter, "count", program_.type(Type::Base::integer));
  const auto when = [&](Operator op, Statement* then) {
    return test(Kind::conditional, {{.test = counter_with(counter, op, 0), .where = where_, .handler = then}});
  };
  Statement* trap = make(Kind::trap);
  Statement* count_down = assign(counter, counter_with(counter, Operator::subtract, 1));
  trap->parts = {make(Kind::loop, {sequence({body, count_down, when(Operator::at_most, exit(trap))})})};
  Statement* rounds = positive ? trap : when(Operator::greater, trap);
  return with_variables({counter}, sequence({assign(counter, std::move(count)), rounds}));
}

// trap Done in trap T1, T2 in p; exit Done end; [present T1 then q1 end || ...] end
// A trap that is alone needs no test, and then no analysis supposes that its handler may be passed over.
Statement* Builder::handle(Statement* trap, std::vector<Delay> handlers, bool is_alone) {
  if (handlers.empty()) return trap;
  std::vector<Statement*> branches;
  for (Delay& each : handlers) {
    const bool is_certain = is_alone && each.test.kind == Expression::Kind::presence;
    branches.push_back(is_certain ? each.handler : test(Kind::present, {std::move(each)}));
  }
  Statement* done = make(Kind::trap);
  trap->parts = {sequence({trap->parts.front(), exit(done)})};
  done->parts = {sequence({trap, branches.size() == 1 ? branches.front() : make(Kind::parallel, branches)})};
  return done;
}

std::vector<Statement*> Builder::read_counts(std::span<Delay> delays) {
  std::vector<Statement*> assignments;
  for (Delay& delay : delays) {
    if (!delay.count) continue;
    const Type* integer = program_.type(Type::Base::integer);
    const CellId cell = new_cell(Cell::Role::counter, "count", integer);
    assignments.push_back(
        assign(cell, std::exchange(*delay.count, {Expression::Kind::variable, integer, delay.where, {}, cell})));
    assignments.back()->where = delay.where;
  }
  return assignments;
}

Statement* Builder::after_counts(std::vector<Statement*> assignments, Statement* body) {
  if (assignments.empty()) return body;
  std::vector<CellId> cells;
  for (const Statement* assignment : assignments) cells.push_back(assignment->cells.front());
  assignments.push_back(body);
  return with_variables(std::move(cells), sequence(std::move(assignments)));
}

Statement* Builder::while_running(Statement* trap, Statement* body, Statement* other) {
  trap->parts = {make(Kind::parallel, {sequence({body, exit(trap)}), other})};
  return trap;
}

Expression Builder::presence(SignalId signal) const {
  return {.kind = Expression::Kind::presence, .where = where_, .subject = signal};
}

Expression Builder::counter_with(CellId counter, Operator op, std::int64_t number) const {
  const Type* integer = program_.type(Type::Base::integer);
  return {.kind = Expression::Kind::chain,
          .type = is_comparison(op) ? program_.type(Type::Base::boolean) : integer,
          .where = where_,
          .operands = {{Expression::Kind::variable, integer, where_, {}, counter},
                       {Expression::Kind::literal, integer, where_, Term::integer(number)}},
          .operators = {op}};
}

}  // namespace ravel::esterel
