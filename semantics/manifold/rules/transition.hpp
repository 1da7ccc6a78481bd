// One step in the making. The rules work on private copies of the processes that they touch, so that a step stays a
// pure function of the configuration.
#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "semantics/core/model/failure.hpp"
#include "semantics/core/model/step.hpp"
#include "semantics/manifold/rules/dialect.hpp"
#include "semantics/manifold/rules/encoding.hpp"
#include "semantics/manifold/rules/reducer.hpp"

namespace ravel::manifold {

// An event on its way to every process.
struct Signal {
  Occurrence occurrence;
  std::vector<Pid> deaf = {};  // a set: those that this step activates only after raising it
};

// The processes, as a step finds them.
class Surroundings {
 public:
  // `components` are ordered by id.
  Surroundings(const Dialect& rules, const Reducer& reductions, TermSpan processes)
      : dialect(rules), reducer(reductions), components(processes) {}
  virtual ~Surroundings() = default;

  virtual Process process(Pid id) const { return decode(component_of(components, id)); }
  // One that no instance with the family's name has, here or among those that the step has made.
  virtual Index fresh_ordinal(const Transition& step, Index family) const;
  // Gets back a copy that a step is done with.
  virtual void release(Process& /*copy*/) const noexcept {}

  const Dialect& dialect;
  const Reducer& reducer;
  const TermSpan components;
};

class Transition {
 public:
  Transition(const Surroundings& surroundings, Pid mover, bool wants_label);
  ~Transition() { give_up_processes(); }
  Transition(const Transition&) = delete;
  Transition& operator=(const Transition&) = delete;

  const Surroundings& surroundings() const { return *surroundings_; }
  const Dialect& dialect() const { return surroundings_->dialect; }
  const Catalog& catalog() const { return *catalog_; }
  Process& self() { return processes_.front(); }
  Process& at(Pid id);
  // A new instance, which is not yet active.
  Pid create(Index family);
  // Raises an event outside the mover.
  void raise(Signal signal) { signals_.push_back(std::move(signal)); }
  // One of `count` possibilities, each of which makes a step of its own.
  Index choose(Index count);
  // The state of another process does not allow the move, so there is no step.
  void disable() { is_enabled_ = false; }

  // --- The label.

  bool wants_label() const { return wants_label_; }
  Label& label() { return label_; }
  void use(RuleName rule);
  void cite(Span where);
  // The event `head(names..., value)`. The names are made only if the label is wanted.
  template <class Names>
  void show(std::string_view head, Names&& names, Term value = {}) {
    if (wants_label_) add_event(head, names(), value);
  }
  // The event `head(P)`, or `head(e, P)`.
  void show(std::string_view head, Pid process);
  void show(std::string_view head, Event event, Pid process);
  // The event `head(P, e, Source)` of the mover.
  void show(std::string_view head, const Occurrence& occurrence);
  // The event `head(P.port, unit)`.
  void show_unit(std::string_view head, PortId port, Term unit);
  std::string name_of(PortId port);

  // --- The result.

  const std::deque<Process>& processes() const { return processes_; }
  std::deque<Process>& processes() { return processes_; }
  const std::vector<Signal>& signals() const { return signals_; }
  // The names under which instances were made.
  const std::vector<Index>& made() const { return made_; }
  const std::optional<Fault>& fault() const { return fault_; }

  // Runs the move once for each way of choosing, and hands each result to `take`.
  void run(Move move, const std::function<void(Transition&)>& take);

 private:
  struct Choice {
    Index taken;
    Index count;
  };

  void add_event(std::string_view head, const std::vector<std::string>& names, Term value);
  void give_up_processes() noexcept;
  void restart(Move move);
  void check_queues() const;
  bool advance_choices();

  const Surroundings* surroundings_;
  const Catalog* catalog_;
  Pid mover_;
  bool wants_label_;

  std::deque<Process> processes_;
  std::vector<std::pair<Pid, Index>> positions_;  // a set: where each one is in processes_
  std::vector<Signal> signals_;
  std::vector<Index> made_;
  std::optional<Fault> fault_;
  bool is_enabled_ = true;
  Label label_;
  std::vector<Choice> choices_;
  std::size_t next_choice_ = 0;
};

}  // namespace ravel::manifold
