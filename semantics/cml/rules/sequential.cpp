// The slides substitute values into terms. This machine keeps them in frames, and makes terms of the frames only
// when the thread stops, so a long computation leaves no trail of configurations behind.
#include "semantics/cml/rules/sequential.hpp"

#include <fmt/core.h>

#include "semantics/cml/rules/call_stack.hpp"
#include "semantics/cml/rules/cells.hpp"
#include "semantics/cml/rules/heap.hpp"
#include "semantics/cml/rules/matching.hpp"
#include "semantics/cml/values/show.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cml {
namespace {

class Machine {
 public:
  Machine(const Program& program, const Settings& settings, const Thread& thread)
      : program_(program), settings_(settings), thread_(thread), heap_(thread.heap), stack_(program, thread.stack) {}

  Evaluation start(Term function, Term argument) {
    enter(function, argument, thread_.site);
    return finish();
  }

  Evaluation resume(Term value, TermSpan nacks) {
    for (const Term nack : nacks) {
      if (Heap::Object* own = heap_.find(nack)) own->content = set_condition();
    }
    give_back(value);
    return finish();
  }

 private:
  Evaluation finish() {
    run();
    Thread stopped = thread_;
    stopped.action = action_;
    stopped.site = action_site_;
    const bool goes_on = !action_.is(action::end) && !action_.is(action::fail) && !action_.is(action::limit);
    stopped.stack = goes_on ? stack_.frozen() : Term();
    Draft draft = heap_.close(stopped, program_.reads_thread_names);
    if (action_.is(action::end) && program_.has_result && thread_.name == main_thread()) {
      draft.component = head::result(thread_.name, Term(), Term::string(described(action_[0])));
    }
    return {draft, rules_};
  }

  void run() {
    while (!action_) {
      try {
        while (!action_) execute(current());
      } catch (const Raised& raised) {
        raise(raised.packet, site());
      } catch (const WrongType& wrong) {
        fail(RuleName::stuck, fmt::format("wrong type: expected {}, found {}", wrong.expected, described(wrong.found)),
             site());
      }
    }
  }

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
        return stack_.advance();
      case Op::make:
        return yield(heap_.make(operand(0), operand(1)));
      case Op::self:
        return yield(thread_.name);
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

  static void check_function(Term value) {
    if (!value.is(head::closure)) throw WrongType{"a function", value};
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
    check_function(function);
    check_resources();
    if (++calls_ > settings_.max_calls) {
      return stop_at_limit(fmt::format("makes more than {} without a step (--max-calls)",
                                       counted(static_cast<std::size_t>(settings_.max_calls), "function call")));
    }
    if (stack_.depth() > max_depth) return stop_at_limit("nests more than 1,000,000 function calls");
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
    action_ = action::end(value);
  }

  void raise(Term packet, Address origin) {
    if (!packet.is(head::exception)) {
      return fail(RuleName::stuck, "wrong type: expected an exception, found " + described(packet), origin);
    }
    for (; stack_.has_caller(); stack_.pop()) {
      if (current().handler == 0) continue;
      stack_.jump(current().handler);
      stack_.at(current().target) = packet;
      stack_.at(current().target + 1) = number(origin);
      return;
    }
    fail(RuleName::uncaught, "uncaught exception " + described(packet), origin);
  }

  void jump_unless(bool condition, const Instruction& jump) { condition ? stack_.advance() : stack_.jump(jump.index); }

  void yield(Term value) {
    if (current().target != no_register) stack_.at(current().target) = value;
    stack_.advance();
  }

  // --- Actions.

  void reduce(RuleName rule) {
    if (settings_.small_steps && !is_trial_) return stop(action::reduce(Term::integer(static_cast<RuleId>(rule))));
    rules_ |= only(rule);
    stack_.advance();
  }

  // A thread uses its own refs and arrays without a step. To use any other cell is to synchronise, which shows.
  bool is_private(const Heap::Object& own) const {
    return !is_trial_ && !own.is_published && rule_of_cell(own.sort) == RuleName::cell;
  }

  void access(Term cell, Term wanted) {
    check_request(cell, wanted);
    Heap::Object* own = heap_.find(cell);
    if (own == nullptr || !is_private(*own)) return stop(action::access(cell, wanted));
    const Reply reply = serve_memory(wanted, own->content);
    own->content = reply.content;
    yield(reply.value);
  }

  void effect(Term next_action) {
    if (next_action.is(action::spawn)) check_function(next_action[0]);
    if (next_action.is(action::print)) string_of(next_action[0]);
    if (next_action.is(action::sync)) matches_of(next_action);
    stop(next_action);
  }

  // Most programs do nothing after RunCML.doit. Then the main thread simply goes on with the function.
  void doit(Term function) {
    check_function(function);
    if (thread_.name != main_thread())
      return fail(RuleName::stuck, "RunCML.doit is called while CML is running", site());
    if (is_trial_ || !ends_quietly_after(0) || !ends_quietly_after(1)) return stop(action::run(function));
    const Address from = site();
    stack_.clear();
    enter(function, unit(), from);
  }

  bool ends_quietly_after(int status) const {
    Machine trial = *this;
    trial.is_trial_ = true;
    trial.yield(Term::integer(status));
    trial.run();
    return trial.action_.is(action::end) || trial.action_.is(action::exit_process);
  }

  void stop(Term next_action) {
    action_ = next_action;
    action_site_ = site();
  }

  void fail(RuleName rule, const std::string& message, Address where) {
    action_ = action::fail(Term::integer(static_cast<RuleId>(rule)), Term::string(message));
    action_site_ = where;
  }

  void stop_at_limit(const std::string& what) {
    stop(action::limit(Term::string(fmt::format("thread {} {}", label_of(thread_.name).as_string(), what))));
  }

  std::string described(Term value) {
    return describe(value, [&](Term own) { return heap_.find(own)->label; });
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
  const Thread& thread_;
  Heap heap_;
  CallStack stack_;
  Term action_;
  Address action_site_ = 0;
  RuleSet rules_ = 0;
  std::int64_t calls_ = 0;
  bool is_trial_ = false;
};

}  // namespace

Evaluation start(const Program& program, const Settings& settings, const Thread& blank, Term function, Term argument) {
  return Machine(program, settings, blank).start(function, argument);
}

Evaluation resume(const Program& program, const Settings& settings, const Thread& thread, Term value, TermSpan nacks) {
  return Machine(program, settings, thread).resume(value, nacks);
}

}  // namespace ravel::cml
