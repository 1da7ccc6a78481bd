#include "semantics/esterel/machine/expand.hpp"

#include <algorithm>

#include "semantics/core/terms/resources.hpp"

namespace ravel::esterel::machine {
namespace {

class Snapshot {
 public:
  Snapshot(const Setup& setup, const Memory& memory, TermSpan before, Configuration& after)
      : program_(setup.program), plan_(setup.plan), memory_(memory), before_(before), after_(after) {}

  void take(const Resumption& resumption) {
    after_.assign(1, clock_component(resumption.completion == terminated ? Phase::ended : Phase::running));
    for (const CellId constant : plan_.constants) keep(constant, memory_.cells[constant]);
    for (const SignalId signal : plan_.remembered) keep_signal(signal, false);
    if (resumption.completion != terminated) prune(&resumption, false);
    end_component();
  }

 private:
  void prune(const Resumption* resumption, bool frozen) {
    for (;; resumption = resumption->parts) {
      const Statement& statement = *resumption->statement;
      switch (statement.kind) {
        case Statement::Kind::pause:
        case Statement::Kind::halt:
          return entries_.push_back(Term::integer(plan_.places[statement.id]));
        case Statement::Kind::parallel:
          return prune_parallel(*resumption, frozen);
        case Statement::Kind::suspend:
          frozen = frozen || resumption->stage == Resumption::Stage::frozen;
          break;
        case Statement::Kind::signal:
          for (const SignalId signal : statement.signals) keep_signal(signal, frozen);
          break;
        case Statement::Kind::var:
        case Statement::Kind::watching:
          for (const CellId cell : statement.cells) keep_variable(cell);
          break;
        default:
          break;
      }
    }
  }

  void prune_parallel(const Resumption& parallel, bool frozen) {
    const auto& parts = parallel.statement->parts;
    for (std::size_t index = 0; index < parts.size(); ++index) {
      if (parts[index]->starts_component) end_component();
      if (parallel.parts[index].completion != terminated) prune(&parallel.parts[index], frozen);
    }
  }

  // For a signal whose declaration is suspended the instant does not count, so its `pre` stays.
  void keep_signal(SignalId id, bool frozen) {
    const Signal& signal = program_.signals[id];
    if (signal.held != no_cell && plan_.is_kept[signal.held] != 0) keep(signal.held, memory_.value_of(id, signal));
    if (signal.pre != no_cell && memory_.has(id, frozen ? status::was_present : status::present)) {
      keep(signal.pre, Term::boolean(true));
    }
  }

  void keep_variable(CellId id) {
    if (plan_.is_kept[id] != 0) keep(id, memory_.cells[id]);
  }

  void keep(CellId cell, Term value) {
    if (!value) return;
    entries_.push_back(Term::integer(~static_cast<std::int64_t>(cell)));
    entries_.push_back(value);
  }

  void end_component() {
    if (entries_.empty()) return;
    const std::size_t slot = after_.size();
    const bool unchanged = slot < before_.size() && std::ranges::equal(before_[slot].args(), entries_);
    after_.push_back(unchanged ? before_[slot] : Term::list(entries_));
    entries_.clear();
  }

  const Program& program_;
  const Plan& plan_;
  const Memory& memory_;
  TermSpan before_;
  Configuration& after_;
  TermVector<64> entries_;
};

class Expansion {
 public:
  Expansion(std::span<const std::uint32_t> places, RuleSet& rules, Arena& arena)
      : places_(places), rules_(rules), arena_(arena) {}

  // The next of the places lies in `statement`.
  Resumption expand(const Statement& statement) {
    check_resources();
    if (statement.parts.empty()) return expand_pause(statement);
    if (statement.kind == Statement::Kind::parallel) return expand_parallel(statement);
    const auto after = std::ranges::upper_bound(statement.parts, places_.front(), {}, &Statement::id);
    const auto index = static_cast<std::uint32_t>(after - statement.parts.begin() - 1);
    const bool in_last_part = after == statement.parts.end();
    const Resumption part = expand(*statement.parts[index]);
    using enum Resumption::Stage;
    switch (statement.kind) {
      case Statement::Kind::conditional:
      case Statement::Kind::present:
        return part;
      // stat1; stat2 → stat1'; stat2, or stat2' if stat1 has terminated
      case Statement::Kind::sequence:
        return in_last_part ? part : by(RuleName::expand_seq, statement, part, started, index);
      // loop stat end → stat'; loop stat end
      case Statement::Kind::loop:
        return by(RuleName::expand_loop, statement, part, started);
      // do stat watching S → present S then handler else do stat' watching S
      case Statement::Kind::watching:
        return in_last_part ? by(RuleName::expand_watching, statement, part, guarded) : part;
      case Statement::Kind::suspend:
        return by(RuleName::expand_suspend, statement, part, guarded);
      default:
        return by(RuleName::expand_closure, statement, part, started);
    }
  }

 private:
  // halt → halt, and a pause is ready to terminate
  Resumption expand_pause(const Statement& statement) {
    places_ = places_.subspan(1);
    return {&statement, nullptr, 0, Resumption::Stage::started,
            statement.kind == Statement::Kind::halt ? paused : running};
  }

  // stat1 || stat2 → stat1' || stat2'
  Resumption expand_parallel(const Statement& statement) {
    rules_ |= only(RuleName::expand_parallel);
    Resumption* branches = arena_.allocate(statement.parts.size());
    for (std::size_t index = 0; index < statement.parts.size(); ++index) {
      const Statement& part = *statement.parts[index];
      branches[index] = !places_.empty() && places_.front() < part.end ? expand(part) : Resumption::finished();
    }
    return {&statement, branches, 0, Resumption::Stage::started};
  }

  Resumption by(RuleName rule, const Statement& statement, const Resumption& part, Resumption::Stage stage,
                std::uint32_t index = 0) {
    rules_ |= only(rule);
    return {&statement, arena_.keep(part), index, stage};
  }

  std::span<const std::uint32_t> places_;
  RuleSet& rules_;
  Arena& arena_;
};

}  // namespace

void snapshot(const Setup& setup, const Resumption& resumption, const Memory& memory, TermSpan before,
              Configuration& after) {
  Snapshot(setup, memory, before, after).take(resumption);
}

Resumption expand(const Program& program, TermSpan configuration, Memory& memory, Arena& arena) {
  memory.clear(program);
  boost::container::small_vector<std::uint32_t, 64> places;
  for (const Term component : configuration) {
    const auto restore = [&](CellId cell, std::size_t position) {
      memory.cells[cell] = component[position];
      if (program.cells[cell].role == Cell::Role::pre)
        memory.signals[program.cells[cell].signal] |= status::was_present;
    };
    for_each_entry(component, restore, [&](std::uint32_t place) { places.push_back(place); });
  }
  switch (phase_of(configuration.front())) {
    case Phase::unstarted:
      return Resumption::start(*program.root);
    case Phase::ended:
      return Resumption::finished();
    default:
      return Expansion({places.data(), places.size()}, memory.rules, arena).expand(*program.root);
  }
}

}  // namespace ravel::esterel::machine
