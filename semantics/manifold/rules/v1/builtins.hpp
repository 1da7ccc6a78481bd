// Atomic processes: how they get their parameters (5.10.3), and the built-in ones of section 9.
#pragma once

#include "semantics/manifold/rules/transition.hpp"
#include "semantics/manifold/syntax/v1/program.hpp"
#include "semantics/manifold/syntax/values.hpp"

namespace ravel::manifold::v1 {

// Where an operator stands, as bits of Process::counter. Its node is its one argument.
namespace operator_use {
inline constexpr Index is_operand = 1;    // of another operator, to which it passes a failure on
inline constexpr Index is_parameter = 2;  // of a manifold, so it waits until its output is connected
// Its activator has a handler for this event, bad_number or bad_boolean.
constexpr Index is_handled(Index event) { return event == events::bad_number ? 4 : 8; }
}  // namespace operator_use

// The ports by which an atomic process gets its parameters follow the standard ones.
inline constexpr Index first_operand_port = 3;

// Makes a process that has just been activated active, if it need not wait for a parameter.
void start_if_ready(const Program& program, Transition& step, Process& atomic);

// As Dialect::relayed.
Term relayed(const Program& program, const Process& self, Term unit);

void list_moves_of_atomic(const Program& program, const Process& self, std::vector<Move>& moves);
void perform_builtin(const Program& program, Transition& step, Move move);

}  // namespace ravel::manifold::v1
