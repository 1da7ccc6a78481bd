#include "semantics/toolbus/syntax/atoms.hpp"

#include <algorithm>

namespace ravel::toolbus {
namespace {

using enum AtomInfo::Group;
constexpr std::uint8_t many = AtomInfo::many;

// The atoms of a tool's model are counted without the tool's id, which may stand before their arguments.
constexpr AtomInfo atom_table[] = {
    {Atom::tau, "tau", 0, 0},
    {Atom::assign, "asg", 1, 1},
    {Atom::printf, "printf", 1, many},
    {Atom::create, "create", 0, many},
    {Atom::shutdown, "shutdown", 0, 1},
    {Atom::snd_msg, "snd-msg", 1, many, bus, true},
    {Atom::rec_msg, "rec-msg", 1, many, bus, true},
    {Atom::snd_note, "snd-note", 1, 1},
    {Atom::rec_note, "rec-note", 1, 1, bus, true},
    {Atom::no_note, "no-note", 1, 1, bus, true},
    {Atom::subscribe, "subscribe", 1, 1},
    {Atom::unsubscribe, "unsubscribe", 1, 1},
    {Atom::execute, "execute", 0, many},
    {Atom::rec_connect, "rec-connect", 1, 1, from_tool, true},
    {Atom::rec_disconnect, "rec-disconnect", 1, 1, from_tool, true},
    {Atom::snd_terminate, "snd-terminate", 1, 2, to_tool},
    {Atom::snd_kill, "snd-kill", 1, 2, to_tool},
    {Atom::snd_eval, "snd-eval", 2, 2, to_tool},
    {Atom::rec_value, "rec-value", 2, 2, from_tool, true},
    {Atom::snd_cancel, "snd-cancel", 1, 1, to_tool},
    {Atom::snd_do, "snd-do", 2, 2, to_tool},
    {Atom::rec_event, "rec-event", 2, many, from_tool, true},
    {Atom::snd_ack_event, "snd-ack-event", 2, 3, to_tool},
    {Atom::rec_request, "rec-request", 2, 2, from_tool, true},
    {Atom::snd_response, "snd-response", 2, 2, to_tool},
    {Atom::attach_monitor, "attach-monitor", 3, 3},
    {Atom::detach_monitor, "detach-monitor", 1, 1},
    {Atom::reconfigure, "reconfigure", 2, 3},
    {Atom::pick, "pick", 1, many, bus, true},
    {Atom::rec_execute, "rec-execute", 0, 3, in_tool, true},
    {Atom::snd_connect, "snd-connect", 0, 3, in_tool},
    {Atom::snd_disconnect, "snd-disconnect", 0, 0, in_tool},
    {Atom::rec_terminate, "rec-terminate", 0, 1, in_tool, true},
    {Atom::rec_eval, "rec-eval", 1, 1, in_tool, true},
    {Atom::snd_value, "snd-value", 1, 1, in_tool},
    {Atom::rec_cancel, "rec-cancel", 0, 0, in_tool},
    {Atom::rec_do, "rec-do", 1, 1, in_tool, true},
    {Atom::snd_event, "snd-event", 1, many, in_tool},
    {Atom::rec_ack_event, "rec-ack-event", 1, 1, in_tool, true},
    {Atom::snd_request, "snd-request", 1, 1, in_tool},
    {Atom::rec_response, "rec-response", 1, 1, in_tool, true},
    {Atom::snd_attach_monitor, "snd-attach-monitor", 2, 2, in_tool},
    {Atom::snd_detach_monitor, "snd-detach-monitor", 1, 1, in_tool},
    {Atom::snd_reconfigure, "snd-reconfigure", 2, 2, in_tool},
};
static_assert(std::ranges::is_sorted(atom_table, {}, &AtomInfo::atom) &&
              std::size(atom_table) == static_cast<std::size_t>(Atom::snd_reconfigure) + 1);

}  // namespace

std::span<const AtomInfo> all_atoms() { return atom_table; }

const AtomInfo* find_atom(std::string_view name) {
  const AtomInfo* found = std::ranges::find(atom_table, name, &AtomInfo::name);
  return found == std::end(atom_table) || found->atom == Atom::assign ? nullptr : found;
}

}  // namespace ravel::toolbus
