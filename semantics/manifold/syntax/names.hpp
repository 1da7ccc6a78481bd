// How processes, ports and events are identified while a program runs.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <string_view>

#include "semantics/core/terms/lists.hpp"

namespace ravel::manifold {

using Index = std::uint32_t;
inline constexpr Index no_index = (1U << 30U) - 1;

// A process instance: its family (see Catalog), and its ordinal among the instances that share its name.
using Pid = std::uint32_t;
inline constexpr Pid no_process = 0;
inline constexpr Pid self_process = 1;
inline constexpr Pid system_process = 2;
inline constexpr Pid void_process = 3;

inline constexpr Index ordinal_count = 1U << 12U;
inline constexpr Index most_instances = ordinal_count / 2;
inline constexpr Index family_count = (1U << 18U) - 1;
constexpr Pid make_pid(Index family, Index ordinal) { return (family + 1) * ordinal_count + ordinal; }
constexpr Index family_of(Pid id) { return id / ordinal_count - 1; }
constexpr Index ordinal_of(Pid id) { return id % ordinal_count; }
// Whether the process has a state, unlike the four above.
constexpr bool is_instance(Pid id) { return id >= ordinal_count; }

inline constexpr Index input_port = 0;
inline constexpr Index output_port = 1;
inline constexpr Index error_port = 2;  // version 1.0 only

struct PortId {
  Pid process = no_process;
  Index port = no_index;
  friend auto operator<=>(const PortId&, const PortId&) = default;
};

// What raises an event: a process, with no port, or a port of `self`.
using Source = PortId;

struct Connection {
  PortId from, to;
  friend auto operator<=>(const Connection&, const Connection&) = default;
};

struct Event {
  Index name = 0;          // in Catalog::events
  Pid owner = no_process;  // of a private event: the instance,
  Index depth = 0;         // and the manner invocation in it
  friend auto operator<=>(const Event&, const Event&) = default;
};

struct Occurrence {
  Event event;
  Source source;
  friend auto operator<=>(const Occurrence&, const Occurrence&) = default;
};

// The events that every program has, which come first in Catalog::events.
namespace events {
// clang-format off
enum : Index {
  noevent, abort, halt, return_, break_, death, dead, returned, start, terminate, lambda, badrefunit, unresolved,
  needlocalport, badunit, connected_i, connected_o, disconnected_i, disconnected_o, bad_number, bad_boolean, bad_char,
  bad_eventref, bad_float, bad_integer, bad_portref, bad_procref, bad_string, count
};
inline constexpr std::array<std::string_view, count> names{
  "noevent", "abort", "halt", "return", "break", "death", "dead", "returned", "start", "terminate", "lambda",
  "badrefunit", "unresolved", "needlocalport", "badunit", "connected_i", "connected_o", "disconnected_i",
  "disconnected_o", "bad_number", "bad_boolean", "bad_char", "bad_eventref", "bad_float", "bad_integer", "bad_portref",
  "bad_procref", "bad_string"};
// clang-format on
}  // namespace events

// Whether it breaks the pipelines in which its source takes part.
constexpr bool ends_pipelines(Index event) { return event == events::death || event == events::break_; }

constexpr Occurrence own(Index event) { return {{event}, {self_process}}; }

}  // namespace ravel::manifold
