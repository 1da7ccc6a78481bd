// Atomic processes: how they get their parameters (5.10.3), and the built-in ones of section 9.
#pragma once

#include "semantics/manifold/machine/transition.hpp"
#include "semantics/manifold/v1/syntax/program.hpp"
#include "semantics/manifold/values/values.hpp"

namespace ravel::manifold::v1 {

// [9.8]
struct TypeFilter {
  std::string_view name;
  Index event;
  Type type;
  Type other_type = type;
};
inline constexpr TypeFilter type_filters[] = {
    {"check_eventref", events::bad_eventref, Type::event},
    {"check_bool", events::bad_boolean, Type::boolean},
    {"check_char", events::bad_char, Type::character},
    {"check_float", events::bad_float, Type::real},
    {"check_integer", events::bad_integer, Type::integer},
    {"check_numeric", events::bad_number, Type::integer, Type::real},
    {"check_procref", events::bad_procref, Type::process},
    {"check_portref", events::bad_portref, Type::port},
    {"check_string", events::bad_string, Type::string},
};

// Where an operator stands, as bits of Process::counter. Its node is its one argument.
namespace operator_use {
inline constexpr Index is_operand = 1;    // of another operator, to which it passes a failure on
inline constexpr Index is_parameter = 2;  // of a manifold, so it waits until its output is connected
// Its activator has a handler for this event, bad_number or bad_boolean.
constexpr Index is_handled(Index event) { return event == events::bad_number ? 4 : 8; }
}  // namespace operator_use

// The ports by which an atomic process gets its parameters follow the standard ones.
inline constexpr Index first_operand_port = 3;

// The events that it may raise, other than `death` and a parameter.
std::vector<Index> events_of_builtin(const Definition& definition);
// Whether it ends without being asked to.
bool ends_by_itself(Builtin builtin);

// Makes a process that has just been activated active, if it need not wait for a parameter.
void start_if_ready(const Program& program, Transition& step, Process& atomic);

void list_moves_of_atomic(const Program& program, const Process& self, std::vector<Move>& moves);
void perform_builtin(const Program& program, Transition& step, Move move);

}  // namespace ravel::manifold::v1
