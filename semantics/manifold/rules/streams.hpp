// How streams are set up and broken: rule 1 of the kernel, and 4.2 and 5.12.5 of version 1.0.
#pragma once

#include "semantics/manifold/rules/transition.hpp"

namespace ravel::manifold {

// Makes `owner` an owner of these streams. The units that wait in their sources stay there until `start_flow`.
void install_streams(Transition& step, Pid owner, const std::vector<Connection>& connections);
// [1.0, 5.12.5] The same in two parts, for a group that takes several steps. In between, the streams take no units.
void build_streams(Transition& step, const std::vector<Connection>& connections);
void open_streams(Transition& step, const std::vector<Connection>& connections);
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

}  // namespace ravel::manifold
