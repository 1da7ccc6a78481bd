// What the concurrent rules ask of sequential evaluation (B.3.4): to take one thread from one action to its next.
#pragma once

#include <cstdint>
#include <string>

#include "semantics/cml/rules/heap.hpp"
#include "semantics/cml/rules/matching.hpp"
#include "semantics/core/text/source.hpp"

namespace ravel::cml {

struct Settings {
  bool small_steps = false;
  bool urgent = false;
  // For pins and traces of format 1 alone: an error in any thread, or a deadlock within RunCML.doit, ends the run.
  bool halts_on_failure = false;
  std::int64_t max_calls = 0;
  std::size_t max_queue = 0;
  bool is_mini = false;
  bool reads_thread_names = false;  // the program may call tidToString, compareTid or hashTid
  bool reads_thread_order = false;  // one of the last two
};

// A thread within a step. `heap` stands in place of `thread.heap`.
struct ActiveThread {
  Thread thread;
  Heap heap;
  RuleSet rules = 0;  // those that it has used in this step

  static ActiveThread of(const Thread& thread) { return {thread, Heap(thread.heap)}; }
  // A value for a message, with the labels of the thread's own objects.
  std::string described(Term value) const;

  // Each of these gives the thread an action after which it cannot go on.
  void get_stuck(const WrongType& wrong, Site where);
  void leave_uncaught(Term packet, Site where);
  void fail(RuleName rule, const std::string& message, Site where);
  void reach_limit(const std::string& what, Site where);
  void exceed_calls(std::int64_t max_calls, Site where);
};

// Either the slides' rules (sequential.hpp) or the machine.
class Evaluator {
 public:
  virtual ~Evaluator() = default;

  // The main thread, at its first action.
  virtual ActiveThread begin() const = 0;
  // A thread with an empty context applies `function` to `argument`.
  virtual ActiveThread start(ActiveThread blank, Term function, Term argument) const = 0;
  // The thread's action has yielded `value`, by way of `match`.
  virtual ActiveThread resume(ActiveThread stopped, const Match& match, Term value) const = 0;

  // What a thread that runs this function is named after, as a string.
  virtual Term definition_of(Term function) const = 0;
  virtual Span place(Site site) const = 0;
};

}  // namespace ravel::cml
