#include "semantics/cml/machine/machine.hpp"

#include <fmt/core.h>

#include "semantics/cml/machine/call_stack.hpp"
#include "semantics/cml/rules/cells.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cml {
namespace {

// The slides' e for a match, as `Event.evaluate` in library/events.sml takes it.
Term matched_expression(const Match& match, Term value) {
  static const Symbol yields{"%Yields"};
  static const Symbol applies{"%Applies"};
  static const Symbol handles{"%Handles"};
  if (!match.is_event) return value;
  Term whole = yields(value);
  for (auto wrapper = match.wrappers.rbegin(); wrapper != match.wrappers.rend(); ++wrapper) {
    whole = (wrapper->is(event::wrap) ? applies : handles)(Term::tuple({function_of_wrapper(*wrapper), whole}));
  }
  return whole;
}

// One thread, from one action to the next.
class Execution {
 public:
  Execution(const Machine& machine, ActiveThread& self, OwnAccesses& accesses)
      : program_(machine.program()),
        settings_(machine.settings()),
        self_(self),
        heap_(self.heap),
        accesses_(accesses),
        stack_(program_, machine.layout(), self.thread.stack) {}

  void start(Term function, Term argument) {
    run([&] { enter(function, argument, self_.thread.site); });
  }

  void resume(Term value) {
    const Term last = self_.thread.action;
    run([&] {
      if (last.is(action::own_access) && stack_.has_caller()) return serve_own(*heap_.find(last[0]), last[1]);
      give_back(value);
    });
  }

 private:
  void run(const auto& first) {
    self_.thread.action = {};
    for (bool has_begun = false; !has_stopped();) {
      try {
        if (!std::exchange(has_begun, true)) first();
        while (!has_stopped()) execute(current());
      } catch (const Raised& raised) {
        raise(raised.packet, site());
      } catch (const WrongType& wrong) {
        self_.get_stuck(wrong, site());
      }
    }
  }

  bool has_stopped() const { return bool(self_.thread.action); }

  void execute(const Instruction& instruction) {
    const auto operand = [&](std::size_t index) { return stack_.fetch(instruction.operands[index]); };
    switch (instruction.op) {
      case Op::move:
        return yield(operand(0));
      case Op::construct:
        return yield(Term::apply(Symbol(instruction.datum), operands(instruction)));
      case Op::record:
        return yield(record_of(instruction.datum, operands(instruction)));
      case Op::part:
        return yield(part(operand(0), instruction.index));
      case Op::element:
        return yield(element(operand(0), instruction.index, index_of(instruction.datum)));
      case Op::field:
        return yield(field_of(operand(0), instruction.datum));
      case Op::closure:
        return yield(closure(instruction));
      case Op::sibling:
        return yield(operand(0).with(0, number(instruction.index)));
      case Op::primitive:
        return yield(delta(*instruction.primitive, operands(instruction)));
      case Op::jump:
        return jump_unless(false, instruction);
      case Op::jump_unless:
        return jump_unless(truth_of(operand(0)), instruction);
      case Op::jump_unless_equal:
        return jump_unless(operand(0) == operand(1), instruction);
      case Op::jump_unless_made_by:
        return jump_unless(operand(0).is(Symbol(instruction.datum)), instruction);
      case Op::call:
      case Op::tail_call:
        return call(operand(0), operand(1), instruction.op == Op::tail_call);
      case Op::give_back: {
        const Term value = operand(0);
        stack_.pop();
        return give_back(value);
      }
      case Op::raise:
        return raise(operand(0), instruction.operands.size() == 2 ? index_of(operand(1)) : site());
      case Op::handle:
        return stack_.advance();
      case Op::stuck:
        throw WrongType{instruction.datum.as_string(), operand(0)};
      case Op::rule:
        return reduce(static_cast<RuleName>(instruction.index));
      case Op::label:
        heap_.label(operand(0), instruction.datum, static_cast<Strength>(instruction.index));
        return stack_.advance();
      case Op::publish:
        heap_.publish(operand(0), instruction.datum);
        if (accesses_.made != 0) accesses_.made_before_binding.emplace_back(instruction.datum, accesses_.made);
        return stack_.advance();
      case Op::make:
        return yield(heap_.make(operand(0), operand(1)));
      case Op::self:
        return yield(self_.thread.name);
      case Op::access:
        return access(operand(0), operand(1));
      case Op::run:
        return doit(operand(0));
      case Op::effect:
        return effect(Term::apply(Symbol(instruction.datum), operands(instruction)));
    }
  }

  // --- Values.

  static Term part(Term value, std::size_t index) {
    if (index >= value.size()) throw WrongType{"a constructor with an argument", value};
    return value[index];
  }

  static Term element(Term value, std::size_t index, std::size_t size) {
    if (value.is(head::tuple) && value.size() == size) return value[index];
    throw WrongType{size == 2 ? "a pair" : Term::string(fmt::format("a tuple of {}", size)).as_string(), value};
  }

  Term closure(const Instruction& instruction) const {
    Terms parts = operands(instruction);
    parts.insert(parts.begin(), number(instruction.index));
    return Term::apply(head::closure, parts);
  }

  Term delta(const Primitive& primitive, const Terms& arguments) const {
    const Term result = primitive.apply(arguments.data());
    if (!program_.has_large_integers && result.is(head::large)) raise_library("Overflow");
    return result;
  }

  // --- Control.

  void call(Term function, Term argument, bool is_tail) {
    constexpr std::size_t max_depth = 1'000'000;
    if (!function.is(head::closure)) throw WrongType{"a function", function};
    check_resources();
    if (++calls_ > settings_.max_calls) return self_.exceed_calls(settings_.max_calls, site());
    if (stack_.depth() > max_depth) return self_.reach_limit("nests more than 1,000,000 function calls", site());
    const Address from = site();
    if (is_tail) stack_.pop();
    enter(function, argument, from);
  }

  void enter(Term function, Term argument, Address from) {
    const Function& code = program_.function_of(function);
    stack_.push(code.entry, from);
    stack_.at(argument_register) = argument;
    stack_.at(closure_register) = function;
    for (const auto& [position, place] : code.captures) stack_.at(place) = function[position + 1];
  }

  // To the innermost call that waits.
  void give_back(Term value) {
    if (stack_.has_caller()) return yield(value);
    end(value);
  }

  void raise(Term packet, Address origin) {
    if (!packet.is(head::exception)) return self_.get_stuck({"an exception", packet}, origin);
    for (; stack_.has_caller(); stack_.pop()) {
      if (current().handler == 0) continue;
      stack_.jump(current().handler);
      stack_.at(current().target) = packet;
      stack_.at(current().target + 1) = number(origin);
      return;
    }
    self_.leave_uncaught(packet, origin);
  }

  void jump_unless(bool condition, const Instruction& jump) { condition ? stack_.advance() : stack_.jump(jump.index); }

  void yield(Term value) {
    if (current().target != no_register) stack_.at(current().target) = value;
    stack_.advance();
  }

  // --- Actions.

  void reduce(RuleName rule) {
    if (settings_.small_steps) return stop(action::reduce(Term::integer(static_cast<RuleId>(rule))));
    self_.rules |= only(rule);
    stack_.advance();
  }

  // A ref or an array stays the thread's own when it is used. To use any other cell is to synchronise, which shows.
  void access(Term cell, Term wanted) {
    check_request(cell, wanted);
    Heap::Object* own = heap_.find(cell);
    if (own == nullptr || own->is_published || rule_of_cell(own->sort) != RuleName::cell) {
      return stop(action::access(cell, wanted));
    }
    if (accesses_.made == accesses_.allowed) return stop(action::own_access(cell, wanted));
    ++accesses_.made;
    serve_own(*own, wanted);
  }

  void serve_own(Heap::Object& own, Term wanted) {
    const Reply reply = serve_memory(wanted, own.content);
    own.content = reply.content;
    yield(reply.value);
  }

  void effect(Term next_action) {
    if (next_action.is(action::end)) return end(next_action[0]);
    if (next_action.is(action::spawn)) function_of(next_action[0]);
    if (next_action.is(action::print)) string_of(next_action[0]);
    if (next_action.is(action::sync)) matches_of(next_action);
    stop(next_action);
  }

  void doit(Term function) {
    function_of(function);
    if (self_.thread.name == main_thread() && !self_.thread.in_doit) return stop(action::run(function));
    self_.fail(RuleName::stuck, "RunCML.doit is called while CML is running", site());
  }

  void stop(Term next_action) {
    self_.thread.action = next_action;
    self_.thread.site = site();
    self_.thread.stack = stack_.frozen();
  }

  void end(Term value) {
    self_.thread.action = action::end(value);
    self_.thread.stack = {};
  }

  const Instruction& current() const { return stack_.current(); }
  Address site() const { return stack_.site(); }
  Terms operands(const Instruction& instruction) const {
    Terms all;
    for (const Operand& operand : instruction.operands) all.push_back(stack_.fetch(operand));
    return all;
  }

  const Program& program_;
  const Settings& settings_;
  ActiveThread& self_;
  Heap& heap_;
  OwnAccesses& accesses_;
  CallStack stack_;
  std::int64_t calls_ = 0;
};

}  // namespace

ActiveThread Machine::begin() const {
  OwnAccesses accesses{OwnAccesses::any_number};
  return start(ActiveThread::of({main_thread()}), program_.main, unit(), accesses);
}

ActiveThread Machine::start(ActiveThread blank, Term function, Term argument, OwnAccesses& accesses) const {
  Execution(*this, blank, accesses).start(function, argument);
  return blank;
}

ActiveThread Machine::resume(ActiveThread stopped, const Match& match, Term value, OwnAccesses& accesses) const {
  Execution(*this, stopped, accesses).resume(matched_expression(match, value));
  return stopped;
}

Term Machine::definition_of(Term closure) const {
  const Function& function = program_.function_of(closure);
  if (function.runs_capture) {
    const Term captured = closure[*function.runs_capture + 1];
    if (captured.is(head::closure) && program_.function_of(captured).is_users) {
      const Term name = definition_of(captured);
      if (name != sort::thread) return name;
    }
  }
  return thread_label(function.name);
}

}  // namespace ravel::cml
