// The atomic processes: appendix A, the tool side of figure 7.2, and what the interpreters add.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace ravel::toolbus {

enum class Atom : std::uint8_t {
  tau,
  assign,
  printf,
  create,
  shutdown,
  snd_msg,
  rec_msg,
  snd_note,
  rec_note,
  no_note,
  subscribe,
  unsubscribe,
  execute,
  rec_connect,
  rec_disconnect,
  snd_terminate,
  snd_kill,
  snd_eval,
  rec_value,
  snd_cancel,
  snd_do,
  rec_event,
  snd_ack_event,
  rec_request,
  snd_response,
  attach_monitor,
  detach_monitor,
  reconfigure,
  pick,
  rec_execute,
  snd_connect,
  snd_disconnect,
  rec_terminate,
  rec_eval,
  snd_value,
  rec_cancel,
  rec_do,
  snd_event,
  rec_ack_event,
  snd_request,
  rec_response,
  snd_attach_monitor,
  snd_detach_monitor,
  snd_reconfigure,
};

struct AtomInfo {
  enum class Group : std::uint8_t {
    bus,
    to_tool,    // the first argument is the tool, as in snd-do
    from_tool,  // the same, as in rec-event
    in_tool,    // written in the model of a tool
  };
  static constexpr std::uint8_t many = UINT8_MAX;

  Atom atom;
  std::string_view name;
  std::uint8_t least, most;  // arguments
  Group group = Group::bus;
  bool binds = false;  // result variables may stand in its arguments

  bool talks_to_tool() const { return group == Group::to_tool || group == Group::from_tool; }
  bool receives() const { return name.starts_with("rec-"); }
};

std::span<const AtomInfo> all_atoms();
inline const AtomInfo& info(Atom atom) { return all_atoms()[static_cast<std::size_t>(atom)]; }
// Whether a tool brings it about unasked, as when its user presses a button.
inline bool is_on_tools_initiative(Atom atom) {
  return atom == Atom::rec_event || atom == Atom::rec_request || atom == Atom::rec_disconnect;
}
const AtomInfo* find_atom(std::string_view name);

}  // namespace ravel::toolbus
