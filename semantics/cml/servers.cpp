#include "semantics/cml/servers.hpp"

#include "semantics/cml/machine/frames.hpp"
#include "semantics/cml/rules/cells.hpp"
#include "semantics/cml/rules/matching.hpp"

namespace ravel::cml {
namespace {

bool is_in_loop(const Program& program, Address address) {
  for (std::optional<FunctionId> id = program.code[address].function; id; id = program.functions[*id].enclosing) {
    if (program.functions[*id].is_users && program.functions[*id].is_recursive) return true;
  }
  return false;
}

// Whether its function can get to this instruction without having waited for anything.
bool is_first_wait(const Program& program, Address address) {
  std::set<Address> reached{program.functions[program.code[address].function].entry};
  for (auto next = reached.begin(); next != reached.end() && *next < address; ++next) {
    const Instruction& instruction = program.code[*next];
    if (instruction.jumps()) reached.insert(instruction.index);
    if (instruction.goes_on() && !instruction.may_wait) reached.insert(*next + 1);
  }
  return reached.contains(address);
}

bool is_between_rounds(const Program& program, const Thread& thread) {
  std::vector<Address> calls{thread.site};
  for (Term rest = thread.stack; rest; rest = Frame::of(rest).rest) calls.push_back(Frame::of(rest).address);
  for (const Address call : calls) {
    if (!is_first_wait(program, call)) return false;
    if (is_in_loop(program, call)) return true;
  }
  return false;
}

}  // namespace

bool looks_like_server(const Program& program, const Thread& thread, TermSpan configuration) {
  const auto serves = [&](const Match& match) {
    const auto is_client = [&](Term other) {
      return name_of(other) != thread.name && contains(mentions_of(other), match.object);
    };
    if (match.base == Match::Base::send) return std::ranges::none_of(configuration, is_client);
    return match.base == Match::Base::receive || match.payload.is(request::dequeue);
  };
  return thread.name != main_thread() && std::ranges::any_of(matches_of(thread.action), serves) &&
         is_between_rounds(program, thread);
}

}  // namespace ravel::cml
