#include "semantics/cml/rounds.hpp"

#include <set>

#include "semantics/cml/machine/abstract_machine.hpp"
#include "semantics/cml/rules/configuration.hpp"
#include "semantics/cml/syntax/values.hpp"

namespace ravel::cml {
namespace {

void add_once(Terms& set, Term element) {
  if (!contains(set, element)) set.push_back(element);
}

bool is_memory(Term cell) { return sort_of(cell) == sort::reference || sort_of(cell) == sort::array; }
bool is_held_in(Term whole, Term name) { return whole && contains(names_in(whole).args(), name); }

// As `matches_of`, but any part of the event may be unknown.
void add_branches(Term ev, Match above, std::vector<Match>& out) {
  const auto side = [&](std::size_t index) { return ev[0].size() == 2 ? ev[0][index] : unknown; };
  if (ev.is(event::choice)) add_branches(side(1), above, out);
  if (ev.is(event::wrap) || ev.is(event::handler)) above.wrappers.push_back(ev);
  if (ev.is(event::choice) || ev.is(event::wrap) || ev.is(event::handler) || ev.is(event::abort))
    return add_branches(side(0), std::move(above), out);
  if (ev.is(event::never)) return;
  if (ev.is(event::poll)) {
    above.is_poll = true;
    return add_branches(ev[0], std::move(above), out);
  }
  if (ev.is(event::send) || ev.is(event::access)) {
    above.base = ev.is(event::send) ? Match::Base::send : Match::Base::access;
    above.object = side(0);
    above.payload = side(1);
  } else if (!ev.is(event::always) && !ev.is(event::timeout)) {
    above.base = ev.is(event::join) ? Match::Base::join : Match::Base::receive;
    above.object = ev.size() == 1 ? ev[0] : unknown;
  }
  out.push_back(std::move(above));
}

Term with_counts_unknown(Term value) {
  if (value.is_integer() || value.is(head::cons) || value == nil()) return unknown_count;
  if (!value.is(head::tuple)) return value;
  Terms parts;
  for (const Term part : value.args()) parts.push_back(with_counts_unknown(part));
  return value.with_args(parts);
}

struct RoundPath {
  AbstractRun run;
  bool is_child = false;                                    // of a thread that it spawns
  bool is_first = true;                                     // it has not waited again yet
  bool has_come_back = false;                               // to the wait that it started from
  std::uint32_t last_taken = 0;                             // the clock when it last received something
  std::vector<std::pair<std::uint32_t, Match>> given = {};  // since then, each with the clock
  // It only tries whether this loop, which it entered at this depth, ends by its count.
  std::optional<std::pair<FunctionId, std::size_t>> trial = {};
  bool has_tested_count = false;
};

class RoundFinder {
 public:
  RoundFinder(const Machine& machine, const Thread& thread, TermSpan configuration)
      : program_(machine.program()),
        machine_(program_),
        thread_(thread),
        configuration_(configuration),
        awaited_(matches_of(thread.action)) {
    RoundPath first{machine_.thawed(machine.layout(), thread.stack)};
    if (first.run.calls.empty()) return;
    home_ = first.run.places(program_);
    round_.uses_value = loop_uses_value(first.run);
    carry_out(std::move(first), true);
  }

  Round find() {
    while (!work_.empty()) {
      RoundPath path = std::move(work_.back());
      work_.pop_back();
      follow(std::move(path));
    }
    round_.counts = std::ranges::any_of(loops_, [&](FunctionId loop) { return counted_.contains(loop); });
    round_.returns_data = std::ranges::any_of(loops_, [&](FunctionId loop) { return returning_data_.contains(loop); });
    round_.varies = round_.varies && !meets_the_same_;
    return std::move(round_);
  }

 private:
  void follow(RoundPath path) {
    for (;;) {
      switch (machine_.advance(path.run)) {
        case AbstractMachine::Stop::effect:
          return carry_out(std::move(path), false);
        case AbstractMachine::Stop::fork:
          return fork(std::move(path));
        case AbstractMachine::Stop::loop:
          if (path.trial && path.run.calls.back().loop == path.trial->first) return;
          try_counting(path);
          break;
        case AbstractMachine::Stop::loop_result:
          if (!return_from_loop(path)) return;
          break;
        case AbstractMachine::Stop::end:
          return;
      }
    }
  }

  bool is_new(const RoundPath& path, Terms values) {
    std::set<Address> stack;
    for (const AbstractRun::Call& call : path.run.calls) stack.insert({call.address, call.site});
    for (const Address address : stack) values.push_back(number(address));
    values.push_back(number((path.is_child ? 1U : 0U) | (path.is_first ? 2U : 0U) |
                            (head_of(path) != nullptr ? 4U : 0U) | (path.has_tested_count ? 8U : 0U) |
                            (path.given.empty() ? 16U : 0U) | (path.has_come_back ? 32U : 0U)));
    values.push_back(path.trial ? number(path.trial->first) : unknown);
    return seen_.insert(Term::list(values).id()).second;
  }

  void fork(RoundPath path) {
    const Instruction& test = path.run.at(program_);
    const bool tests_count = path.run.fetch(test.operands[0]) == unknown_count;
    if ((path.trial && !tests_count) || !is_new(path, {number(path.run.calls.back().address)})) return;
    path.has_tested_count = tests_count;
    work_.push_back(path);
    work_.back().run.calls.back().address = test.index;
    ++path.run.calls.back().address;
    work_.push_back(std::move(path));
  }

  void try_counting(const RoundPath& path) {
    const FunctionId loop = *path.run.calls.back().loop;
    if (path.trial || path.is_child || !tried_.insert(loop).second) return;
    RoundPath& trial = work_.emplace_back(path);
    trial.trial = {loop, path.run.calls.size()};
    Term& argument = trial.run.calls.back().registers[argument_register];
    argument = with_counts_unknown(argument);
    if (program_.functions[loop].is_recursive) return;
    // The earlier arguments of a curried function are among what it has captured.
    for (const auto& [position, place] : program_.functions[loop].captures) {
      Term& earlier = trial.run.calls.back().registers[place];
      earlier = with_counts_unknown(earlier);
    }
  }

  bool return_from_loop(RoundPath& path) {
    if (path.trial && path.run.calls.size() <= path.trial->second) {
      if (path.has_tested_count) counted_.insert(path.trial->first);
      return false;
    }
    const Term value = path.run.fetch(path.run.at(program_).operands[0]);
    if (value != unit() && !is_unknown(value) && path.run.places(program_).size() > 1)
      returning_data_.insert(*path.run.calls.back().loop);
    machine_.give_back(path.run, value);
    return true;
  }

  // The innermost call of a loop that has received nothing yet.
  static const AbstractRun::Call* head_of(const RoundPath& path) {
    const auto found = std::find_if(path.run.calls.rbegin(), path.run.calls.rend(),
                                    [](const auto& call) { return call.loop.has_value(); });
    return found != path.run.calls.rend() && found->since > path.last_taken ? &*found : nullptr;
  }

  // The run is at an access or an effect. At the start, the thread's action says what that is.
  void carry_out(RoundPath path, bool is_start) {
    const Instruction& instruction = path.run.at(program_);
    const auto operand = [&](std::size_t index) { return path.run.fetch(instruction.operands[index]); };
    const Term effect = instruction.op == Op::effect ? instruction.datum : Term();
    std::vector<Match> branches;
    if (is_start) {
      branches = awaited_;
    } else if (instruction.op == Op::access && is_memory(operand(0))) {
      return go_on(std::move(path), read(operand(0), operand(1), path.trial.has_value()));
    } else if (instruction.op == Op::access) {
      branches.push_back({.base = Match::Base::access, .object = operand(0), .payload = operand(1), .is_event = false});
    } else if (effect == action::sync.as_term()) {
      add_branches(operand(0), {}, branches);
      if (branches.empty()) return;
    } else if (effect == action::spawn.as_term()) {
      RoundPath child{.run = {}, .is_child = true};
      if (!path.trial && spawned_.insert(path.run.places(program_)).second &&
          machine_.enter(child.run, operand(0), operand(1)))
        work_.push_back(std::move(child));
    } else if (effect != action::print.as_term() && effect != action::pick.as_term()) {
      if (path.trial && path.has_tested_count) counted_.insert(path.trial->first);
      round_.ends_program |= effect == action::shutdown.as_term() || effect == action::exit_process.as_term();
      return;
    }
    branches.empty() ? go_on(std::move(path), unknown) : wait(std::move(path), branches, is_start);
  }

  void go_on(RoundPath&& path, Term value) {
    path.run.yield(program_, value);
    work_.push_back(std::move(path));
  }

  Term read(Term cell, Term wanted, bool is_trial) {
    if (!wanted.is(request::read) && !wanted.is(request::read_at)) return unit();
    Term content;
    if (is_shared(cell)) {
      content = telling_content(cell, configuration_);
      if (std::ranges::count(round_.memory, std::pair(cell, content)) == 0) round_.memory.emplace_back(cell, content);
    } else if (time_of_making(cell) == 0) {
      content = thread_.heap[index_of(cell[0])][3];
      if (is_trial && content.is_integer()) return unknown_count;
    }
    if (!content || !names_in(content)) return unknown;
    if (wanted.is(request::read)) return content;
    return wanted[0].is_integer() ? vector_element(content, wanted[0].as_integer()) : unknown;
  }

  void wait(RoundPath path, const std::vector<Match>& branches, bool is_start) {
    Terms objects;
    for (const Match& each : branches) objects.push_back(is_shared(each.object) ? each.object : unknown);
    if (!is_start && !path.trial && !path.is_child) look_at_wait(path, branches);
    if (!is_new(path, objects)) return;
    path.run.entries.clear();
    for (const Match& match : branches) {
      RoundPath next = path;
      if (!path.trial) note_use(match);
      // To take a lock begins no work.
      const bool is_lock = !is_start && (match.payload.is(request::take) || match.payload.is(request::swap));
      if (is_taking(match) && !match.is_poll && !is_lock) {
        next.last_taken = next.run.clock;
        next.given.clear();
      }
      if (is_giving(match)) next.given.emplace_back(next.run.clock, match);
      next.is_first = is_start || (path.is_first && !is_taking(match));
      go_on(std::move(next), value_of(match));
    }
  }

  static Term value_of(const Match& match) {
    Term value = is_giving(match) && !match.is_poll ? unit() : unknown;
    if (match.payload.is(request::put)) value = Term::boolean(true);  // the variable was empty
    if (!match.is_event) return value;
    value = Symbol("%Yields")(value);
    for (auto wrapper = match.wrappers.rbegin(); wrapper != match.wrappers.rend(); ++wrapper) {
      const Term function = (*wrapper)[0].size() == 2 ? function_of_wrapper(*wrapper) : unknown;
      value = Symbol(wrapper->is(event::wrap) ? "%Applies" : "%Handles")(Term::tuple({function, value}));
    }
    return value;
  }

  void note_use(const Match& match) {
    if (is_shared(match.object) && is_taking(match)) add_once(round_.takes_from, match.object);
    if (is_shared(match.object) && is_giving(match)) add_once(round_.gives_to, match.object);
    if (is_shared(match.object) && match.payload.is(request::enqueue) && match.payload[0] == unit())
      add_once(round_.gives_tokens_to, match.object);
    round_.answers_anyone = round_.answers_anyone || (is_giving(match) && is_unknown(match.object));
  }

  // What a wrapper or the library does after the wait is still inside the calls that led to it.
  bool is_home(const AbstractRun& run, const std::vector<Match>& branches) const {
    const auto is_alike = [](const Match& later, const Match& first) {
      if (later.base != Match::Base::access || first.base != Match::Base::access)
        return is_giving(later) == is_giving(first);
      return later.payload.is(first.payload.head());
    };
    const Address site = run.at(program_).span ? run.calls.back().address : run.calls.back().site;
    return site == thread_.site && std::ranges::includes(run.places(program_), home_) &&
           std::ranges::find_first_of(branches, awaited_, is_alike) != branches.end();
  }

  void look_at_wait(RoundPath& path, const std::vector<Match>& branches) {
    const AbstractRun::Call* head = head_of(path);
    const auto is_receive = [](const Match& match) {
      return is_taking(match) && !match.is_poll && !match.payload.is(request::take);
    };
    if (path.is_first && head == nullptr && std::ranges::any_of(branches, is_receive)) round_.then_receives = true;
    if (path.has_come_back || !is_home(path.run, branches)) return;
    const auto innermost = std::find_if(path.run.calls.rbegin(), path.run.calls.rend(),
                                        [](const auto& call) { return call.loop.has_value(); });
    if (innermost == path.run.calls.rend()) return;
    path.has_come_back = round_.loops = true;
    loops_.insert(*innermost->loop);
    for (const Match& match : branches) {
      round_.varies = round_.varies || is_unknown(match.object);
      meets_the_same_ = meets_the_same_ ||
                        (is_shared(match.object) && std::ranges::count(awaited_, match.object, &Match::object) != 0);
    }
    if (head != nullptr) look_at_head(path, *head, branches);
  }

  // Of several ways to the wait, the most harmless one counts.
  void look_at_head(const RoundPath& path, const AbstractRun::Call& head, const std::vector<Match>& branches) {
    Terms told;
    Terms messages;
    for (const auto& [clock, match] : path.given) {
      if (clock < head.since) continue;
      add_once(told, match.object);
      messages.push_back(match.payload);
    }
    const bool awaits_reply = std::ranges::all_of(branches, [&](const Match& match) {
      return !is_taking(match) || time_of_making(match.object) > head.since ||
             is_held_in(Term::list(messages), match.object);
    });
    if (std::exchange(round_.is_at_head, true) &&
        std::pair(awaits_reply, told.size()) >= std::pair(round_.awaits_reply, round_.told.size()))
      return;
    round_.awaits_reply = awaits_reply;
    round_.told = told;
  }

  bool loop_uses_value(const AbstractRun& run) const {
    for (const AbstractRun::Call& call : run.calls) {
      const Instruction& waiting = program_.code[call.address];
      if (!is_loop(program_, waiting.function)) continue;
      for (Address later = call.address + 1;
           later < program_.code.size() && program_.code[later].function == waiting.function; ++later) {
        const Instruction& user = program_.code[later];
        const bool only_checks = user.op == Op::stuck || user.op == Op::label ||
                                 (user.op == Op::primitive && user.primitive->name == "asUnit") ||
                                 (user.op == Op::jump_unless_equal && user.operands[1].constant == unit());
        if (!only_checks && std::ranges::count(user.operands, Operand::in(waiting.target)) != 0) return true;
      }
      return false;
    }
    return false;
  }

  const Program& program_;
  AbstractMachine machine_;
  const Thread& thread_;
  TermSpan configuration_;
  const std::vector<Match> awaited_;
  std::vector<Address> home_;  // the places that it waits in

  Round round_;
  std::vector<RoundPath> work_;
  std::set<std::uint32_t> seen_;
  std::set<std::vector<Address>> spawned_;
  std::set<FunctionId> loops_, tried_, counted_, returning_data_;
  bool meets_the_same_ = false;
};

}  // namespace

Term telling_content(Term cell, TermSpan configuration) {
  const Slot slot = slot_of(cell, configuration);
  return slot == no_slot || mentions_of(configuration[slot]).empty() ? Term() : Cell::of(configuration[slot]).content;
}

Round round_of(const Machine& machine, const Thread& thread, TermSpan configuration) {
  return RoundFinder(machine, thread, configuration).find();
}

}  // namespace ravel::cml
