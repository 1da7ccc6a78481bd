// Ports and streams: section 4 of the kernel, and 4.2, 4.3 and 5.12.5 of version 1.0.
#pragma once

#include "semantics/manifold/machine/transition.hpp"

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

// Makes `owner` an owner of these streams. The units that wait in their sources stay there until `start_flow`.
void install_streams(Transition& step, Pid owner, const std::vector<Connection>& connections);
void start_flow(Transition& step, const std::vector<Connection>& connections);
// Gives up the mover's pipelines for which `breaks` holds. A stream ends with the last pipeline that has it.
void break_pipelines(Transition& step, const std::function<bool(const Pipeline&)>& breaks);
void break_all_pipelines(Transition& step);
// Gives up the mover's share in these streams, whatever its pipelines say.
void break_streams(Transition& step, const std::vector<Connection>& connections);
// The set of the streams of the pipelines.
std::vector<Connection> connections_of(const std::vector<Pipeline>& pipelines);

// The mover ends, and loses its pipelines and what is in its ports. `die` also raises `death`.
void deactivate_self(Transition& step);
void die(Transition& step);

Term take_first(std::vector<Term>& units);

}  // namespace ravel::manifold
