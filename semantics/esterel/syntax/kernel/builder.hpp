// Makes kernel statements, and defines each derived statement by them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "semantics/esterel/syntax/kernel/program.hpp"

namespace ravel::esterel {

// `immediate S` or `3 S`, with what runs when it elapses.
struct Delay {
  Expression test;
  Span where;
  bool immediate = false;
  std::optional<Expression> count = {};
  Statement* handler = nullptr;
};

// Everything that one Builder makes has the place of one statement in the source.
class Builder {
 public:
  using Kind = Statement::Kind;

  Builder(Program& program, std::size_t instance, Span where) : program_(program), instance_(instance), where_(where) {}

  CellId new_cell(Cell::Role role, std::string name, const Type* type);
  SignalId new_signal(Signal::Role role, std::string name, const Type* type = nullptr);

  Statement* make(Kind kind, std::vector<Statement*> parts = {});
  Statement* sequence(std::vector<Statement*> parts);
  Statement* emit(SignalId signal, std::vector<Expression> value = {});
  Statement* assign(CellId cell, Expression value);
  Statement* exit(const Statement* trap);
  // A missing branch is `nothing`.
  Statement* test(Kind kind, std::vector<Delay> branches, Statement* otherwise = nullptr);
  Statement* with_variables(std::vector<CellId> cells, Statement* body);
  Statement* with_signals(std::vector<SignalId> signals, Statement* body);

  Statement* sustain(Statement* emission);
  Statement* abort(Statement* body, std::vector<Delay> delays);
  Statement* weak_abort(Statement* body, std::vector<Delay> delays);
  Statement* await(std::vector<Delay> delays);
  Statement* upto(Statement* body, Delay delay);
  Statement* loop_each(Statement* body, Delay delay);
  Statement* every(Delay delay, Statement* body);
  Statement* suspend(Statement* body, Delay delay);
  Statement* repeat(Expression count, Statement* body, bool positive);
  // `trap` with handlers, whose tests are over the signals that its exits emit.
  Statement* handle(Statement* trap, std::vector<Delay> handlers, bool is_alone);

 private:
  Statement* await(Delay delay);
  Statement* or_nothing(Statement* statement) { return statement != nullptr ? statement : make(Kind::nothing); }
  // `trap T in body; exit T || other end`, for a trap that has no body yet.
  Statement* while_running(Statement* trap, Statement* body, Statement* other);
  // A delay that runs beside a body must have its count before the body can change a variable in it. The first of
  // these moves each count into a cell of its own, and the second declares the cells and runs the assignments.
  std::vector<Statement*> read_counts(std::span<Delay> delays);
  Statement* after_counts(std::vector<Statement*> assignments, Statement* body);
  Expression presence(SignalId signal) const;
  Expression counter_with(CellId counter, Operator op, std::int64_t number) const;

  Program& program_;
  std::size_t instance_;
  Span where_;
};

}  // namespace ravel::esterel
