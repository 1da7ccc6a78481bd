// How units move through ports and streams: section 4 of the kernel, and 4.3 of version 1.0.
#pragma once

#include "semantics/manifold/rules/transition.hpp"

namespace ravel::manifold {

// Rules 6 and 7. A move of rule 7 needs the sink as well.
void list_network_moves(const Process& process, std::vector<Move>& moves);
void pass_to_streams(Transition& step, Process& owner, Index port);
void pass_to_port(Transition& step, Index stream);

// A unit comes to the arrival side of a port.
void receive(Transition& step, Process& owner, Index port, Term unit);
void install_guard(Transition& step, Index port, Event event);
// Lets the units that wait in a port of the mover reach a getunit that has just been armed.
void serve_getunits(Transition& step, Index port);

// The action of the mover that has this port gives its result, if it has one, and breaks.
void complete_action(Transition& step, Index port, Term result);

// Lets the units that wait in the sources of these streams enter them.
void start_flow(Transition& step, const std::vector<Connection>& connections);

// --- For setting streams up and breaking them.
void stream_receives(Transition& step, Pid source, Stream& stream, Term unit);
// The action that has this port is over, and raises `event` there.
void end_action(Transition& step, Process& owner, Index port, Index event);
// Raises connected_i or its like, in a dialect that has them.
void report_connection(Transition& step, Process& owner, Index port, Index event);
// The event `head(from, to, unit)`.
void show_stream(Transition& step, std::string_view head, const Connection& connection, Term unit = {});
// Under which it moves, and is owed fairness.
Term name_of_stream(Transition& step, const Connection& connection);
Term name_of_stream(const std::string& from, const std::string& to);

bool has_getunit(const Process& owner, Index port);
Term take_first(std::vector<Term>& units);

}  // namespace ravel::manifold
