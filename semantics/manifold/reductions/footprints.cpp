#include "semantics/manifold/reductions/footprints.hpp"

#include <array>

#include "semantics/manifold/machine/plan.hpp"
#include "semantics/manifold/reductions/conduits.hpp"
#include "semantics/manifold/reductions/dependency.hpp"
#include "semantics/manifold/reductions/prompt_printers.hpp"
#include "semantics/manifold/rules/application.hpp"

namespace ravel::manifold {
namespace {

constexpr Index outside(Pid id) { return 2 * id; }
constexpr Index inside(Pid id) { return 2 * id + 1; }

Term set_term(std::vector<Index> numbers, bool is_all = false) {
  if (is_all) return {};
  make_set(numbers);
  Terms terms;
  for (const Index number : numbers) terms.push_back(Term::integer(number));
  return Term::list(terms);
}

Term set_if(bool holds, Index number) { return holds ? set_term({number}) : set_term({}); }

// By a reference, or by the stream of an operand, which lasts when the block that set it up is left.
bool is_tied_to_others(const Process& process) {
  const auto brings_an_operand = [](const Stream& stream) { return is_member(stream.owners, stream.to.process); };
  return !acquaintances_of(process).empty() || std::ranges::any_of(process.streams, brings_an_operand);
}

// Whether what others do to its ports could give it a step, or change one.
bool is_exposed(const Kind& kind, const Process& process) {
  const auto is_declared = [&](PortId port) { return port.process == process.id && port.port < kind.ports.size(); };
  const auto is_at_port = [&](const Connection& each) { return is_declared(each.from) || is_declared(each.to); };
  const auto uses_port = [&](const Pipeline& pipeline) {
    return std::ranges::any_of(pipeline.connections, is_at_port);
  };
  const auto watches = [](const Port& port) {
    return port.guard.name != events::noevent || port.role == Port::Role::getunit;
  };
  const auto may_carry = [&](const Stream& stream) {
    return stream.from < kind.ports.size() &&
           (!stream.units.empty() || kind.ports[stream.from].direction == PortSpec::Direction::in);
  };
  return kind.nature != Kind::Nature::manifold || !process.is_running() ||
         std::ranges::any_of(process.pipelines, uses_port) || std::ranges::any_of(process.ports, watches) ||
         std::ranges::any_of(process.streams, may_carry);
}

bool has_same_outside(const Kind& kind, const Process& before, const Process& after) {
  const auto ports_of = [&](const Process& process) { return std::span(process.ports).first(kind.ports.size()); };
  const auto streams_of = [&](const Process& process) {
    return std::span(process.streams.begin(),
                     std::ranges::lower_bound(process.streams, kind.ports.size(), {}, &Stream::from));
  };
  return std::ranges::equal(ports_of(before), ports_of(after)) &&
         std::ranges::equal(streams_of(before), streams_of(after));
}

std::vector<Pid> awaited_by(const Process& process) {
  std::vector<Pid> awaited;
  for (const Frame& frame : process.frames) append(awaited, frame.anonymous);
  for (const Pipeline& pipeline : process.pipelines) {
    for (const Source participant : pipeline.participants) awaited.push_back(participant.process);
  }
  return awaited;
}

// Those of its pipelines that may ever break. Nothing if one process could end another.
std::optional<std::vector<Pipeline>> breakable_pipelines(const Catalog& catalog, const Futures& futures,
                                                         const Process& process) {
  const auto future_of = [&](Pid id) { return futures.of(blank_process(catalog, id)); };
  for (Index family = 0; family < catalog.families.size(); ++family) {
    if (future_of(make_pid(family, 0)).unbounded) return std::nullopt;
  }
  const bool ends_itself = std::ranges::count(process.memory, Source{self_process}, &Occurrence::source) > 0;
  const auto may_break = [&](Source each) {
    return is_instance(each.process) ? future_of(each.process).may_end() : each.port != no_index;
  };
  std::vector<Pipeline> breakable;
  for (const Pipeline& pipeline : process.pipelines) {
    if (ends_itself || std::ranges::any_of(pipeline.participants, may_break)) breakable.push_back(pipeline);
  }
  // It also awaits the death of an anonymous instance that is in no pipeline any more.
  for (const Pid id : process.frames[0].anonymous) {
    if (may_break({id})) breakable.push_back({.participants = {{id}}});
  }
  return breakable;
}

class Summaries {
 public:
  Summaries(const FootprintSources& given, Term component)
      : given_(given),
        catalog_(given.dialect.catalog()),
        process_(decode(component)),
        kind_(catalog_.kind_of(process_.id)),
        is_global_(given.dialect.is_global(process_.id)),
        known_(acquaintances_of(process_)) {
    if (process_.phase != Phase::dead) future_ = given.futures.of(process_);
    append(known_, future_.knows);
    const auto breakable =
        future_.only_expires && !known_.empty() ? breakable_pipelines(catalog_, given.futures, process_) : std::nullopt;
    if (breakable) {
      reach_only(*breakable);
    } else {
      within_reach_ = known_;
    }
    if (future_.only_expires) future_.makes.clear();
    is_conduit_ = given.has_conduits && known_.empty() && is_conduit(process_, future_);
    const auto is_of_port = [](Index event) { return event >= events::badunit && event <= events::disconnected_o; };
    reaches_outside_ = is_exposed(kind_, process_) || catalog_.has_references || future_.hears_any ||
                       std::ranges::any_of(future_.hears, is_of_port);
    const std::vector<Move> moves = moves_of(given.dialect, given.reducer, process_);
    for (const Move move : moves) add_move(component, move);
    prints_ = moves.size() == 1 && moves[0].rule == RuleName::print && is_printer(process_.id);
  }

  Term now() const {
    const bool shields = is_conduit_ && has_moves_ && !prints_;
    std::vector<Index> touched;
    if (!shields && !prints_) {
      touched.push_back(inside(process_.id));
      if (reaches_outside_) touched.push_back(outside(process_.id));
    }
    for (const Pid id : plan_.touches) {
      if (id != process_.id) touched.push_back(outside(id));
    }
    Summary summary;
    summary[part::touches] = set_term(touched, plan_.raises_from_system || repeats_);
    summary[part::carries] = set_if(shields, outside(process_.id));
    summary[part::feeds] = set_term(fed_);
    summary[part::prints] = set_if(prints_, inside(process_.id));
    summary[part::makes] = lasting(plan_.makes);
    summary[part::makes_printers] = printers(plan_.makes);
    // If others let go of it meanwhile, its work is what keeps its name from being used again.
    const std::vector<Index> own_name(has_moves_ && is_collectable() ? 1 : 0, catalog_.name_index_of(process_.id));
    summary[part::frees] = frees_a_name_ ? Term() : lasting(own_name);
    summary[part::frees_printers] = frees_a_name_ || frees_a_printer_ ? Term() : printers(own_name);
    summary[part::lets_go] = set_term({}, catalog_.has_references || lets_go_);
    summary[part::holds] = set_if(is_collectable() && is_tied_to_others(process_), process_.id);
    summary[part::raises] = set_term(plan_.raises);
    summary[part::endings] = set_term(awaited_by(process_));
    return completed(summary);
  }

  Term future() const {
    std::vector<Index> touched;
    for (const Pid id : within_reach_) touched.push_back(outside(id));
    if (!is_conduit_) append(touched, {inside(process_.id), outside(process_.id)});
    if (kind_.nature != Kind::Nature::manifold) touched.push_back(inside(process_.parent));  // an alarm rings there
    std::erase(touched, inside(no_process));
    std::vector<Index> fed = handed_to_;
    for (const Stream& stream : process_.streams) {
      if (is_instance(stream.to.process) && stream.to.process != process_.id) fed.push_back(side_of(stream.to));
    }
    std::vector<Index> names{catalog_.name_index_of(process_.id)};
    for (const Pid id : references_of(process_)) names.push_back(catalog_.name_index_of(id));
    Summary summary;
    summary[part::touches] = set_term(touched, future_.unbounded);
    summary[part::carries] = set_if(is_conduit_, outside(process_.id));
    summary[part::feeds] = set_term(fed);
    summary[part::prints] = set_term({}, future_.may_abort);
    summary[part::makes] = lasting(future_.makes);
    summary[part::makes_printers] = printers(future_.makes);
    summary[part::frees] = lasting(names);
    summary[part::frees_printers] = printers(names);
    summary[part::lets_go] = set_term({}, may_leave_work_undone());
    summary[part::holds] = set_term(references_of(process_));
    summary[part::raises] = set_term(future_.raises, future_.raises_any);
    summary[part::endings] = set_if(future_.may_end(), process_.id);
    return completed(summary);
  }

 private:
  using Summary = std::array<Term, part::endings + 1>;

  // With the parts that are the same now and in the future.
  Term completed(Summary summary) const {
    summary[part::identity] = set_term({process_.id});
    summary[part::sources] = set_term(known_, future_.hears_strangers);
    summary[part::hears] = set_term(future_.hears, future_.hears_any);
    return Term::list(summary);
  }

  bool is_collectable() const {
    const bool acts_alone = kind_.nature == Kind::Nature::manifold || kind_.nature == Kind::Nature::open;
    return catalog_.conventions.makes_instances && !is_global_ && !(acts_alone && process_.is_running());
  }
  Index side_of(PortId port) const {
    return catalog_.spec_of(port) != nullptr ? outside(port.process) : inside(port.process);
  }
  bool are_printers(Index name) const { return given_.has_prompt_printers && is_of_printers(catalog_, name); }
  bool is_printer(Pid id) const { return are_printers(catalog_.name_index_of(id)); }

  bool may_leave_work_undone() const {
    const auto may_be_silent = [this](Index name) { return catalog_.may_be_silent(name); };
    return (kind_.is_silent && !is_global_) || std::ranges::any_of(future_.makes, may_be_silent);
  }

  void note_freed(Pid id) {
    const bool is_silent = id != process_.id && catalog_.kind_of(id).is_silent;
    const bool may_hold_one = catalog_.passes_silent && (id != process_.id || is_tied_to_others(process_));
    lets_go_ = lets_go_ || is_silent || may_hold_one;
    if (!catalog_.is_transient(catalog_.name_index_of(id))) (is_printer(id) ? frees_a_printer_ : frees_a_name_) = true;
  }

  Term lasting(std::vector<Index> names) const {
    std::erase_if(names, [&](Index name) { return catalog_.is_transient(name) || are_printers(name); });
    return set_term(std::move(names));
  }

  Term printers(std::vector<Index> names) const {
    std::erase_if(names, [&](Index name) { return !are_printers(name); });
    return set_term(std::move(names));
  }

  // To its sink, the breaking of a stream is like any delivery, unless the sink notes when it is cut off.
  void reach_only(const std::vector<Pipeline>& pipelines) {
    for (const Pipeline& pipeline : pipelines) {
      std::vector<Pid> sinks;
      for (const auto& [from, to] : pipeline.connections) {
        within_reach_.push_back(from.process);
        if (is_instance(to.process) && !catalog_.hears_disconnection) sinks.push_back(to.process);
      }
      for (const Source each : pipeline.participants) {
        std::ranges::count(sinks, each.process) > 0 ? handed_to_.push_back(outside(each.process))
                                                    : within_reach_.push_back(each.process);
      }
    }
    std::erase_if(within_reach_, [&](Pid id) { return !is_instance(id) || id == process_.id; });
  }

  void add_move(Term component, Move move) {
    has_moves_ = true;
    // Any step may consume a unit that is the last reference to an instance, or be an orphan's last.
    frees_a_name_ = frees_a_name_ || catalog_.has_references;
    if (process_.standing == Standing::orphan) note_freed(process_.id);
    repeats_ = repeats_ || move.rule == RuleName::variable;
    if (move.rule == RuleName::variable) return;
    const Stream* stream = move.rule == RuleName::rule7 ? &process_.streams[move.subject] : nullptr;
    if (stream != nullptr && stream->to.process != process_.id) {
      fed_.push_back(side_of(stream->to));
      const bool is_parameter = stream->intake == Stream::Intake::spent && catalog_.spec_of(stream->to) != nullptr;
      if (is_parameter) note_freed(stream->to.process);
      return;
    }
    const Plan plan =
        plan_of(given_.dialect, given_.reducer, component, move, [&](const Process& after) { add_result(after); });
    append(plan_.touches, plan.touches);
    append(plan_.makes, plan.makes);
    append(plan_.raises, plan.raises);
    plan_.raises_from_system = plan_.raises_from_system || plan.raises_from_system;
    // A reserved event is heard without a label.
    reaches_outside_ = reaches_outside_ || (!plan.raises.empty() && plan.raises.front() < events::bad_number);
  }

  void add_result(const Process& after) {
    reaches_outside_ = reaches_outside_ || is_exposed(kind_, after) || !has_same_outside(kind_, process_, after);
    if (!catalog_.conventions.makes_instances) return;
    std::vector<Pid> dropped;
    std::ranges::set_difference(references_of(process_), references_of(after), std::back_inserter(dropped));
    if (after.phase == Phase::dead) dropped.push_back(process_.id);
    for (const Pid id : dropped) note_freed(id);
  }

  const FootprintSources& given_;
  const Catalog& catalog_;
  Process process_;
  const Kind& kind_;
  bool is_global_;
  std::vector<Pid> known_;
  std::vector<Pid> within_reach_;  // those of them that it may yet touch,
  std::vector<Index> handed_to_;   // and the sides that only get what is left in a stream
  FutureFootprint future_;
  bool is_conduit_ = false;

  // Of all its moves together.
  Plan plan_;
  std::vector<Index> fed_;
  bool has_moves_ = false;
  bool reaches_outside_ = false;
  bool frees_a_name_ = false;  // which may be any, since what it refers to goes with it
  bool frees_a_printer_ = false;
  bool lets_go_ = false;
  bool prints_ = false;
  bool repeats_ = false;  // as a variable, which looks at any process downstream
};

}  // namespace

Footprint footprint_of(const FootprintSources& sources, Term component) {
  const Summaries summaries(sources, component);
  return {summaries.now(), summaries.future()};
}

}  // namespace ravel::manifold
