#include "semantics/esterel/rules/record.hpp"

#include <algorithm>

#include "semantics/core/terms/lists.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::esterel {
namespace {

// Each relation is a clause of two literals, of which one is negative. So if all that a decision forces can be
// entered, the inputs that are left can all be absent.
bool decide_input(const Program& program, SignalId id, bool present, Record& record) {
  if (record.has(id, status::decided)) return record.has(id, status::given) == present;
  check_resources();
  record.signals[id] |= present ? status::given : status::withheld;
  const Signal& signal = program.signals[id];
  for (const SignalId other : present ? signal.implies : signal.implied_by) {
    if (!decide_input(program, other, present, record)) return false;
  }
  if (!present) return true;
  for (const std::size_t relation : signal.exclusions) {
    for (const SignalId other : program.relations[relation].signals) {
      if (other != id && !decide_input(program, other, false, record)) return false;
    }
  }
  return true;
}

}  // namespace

Term Record::answer_to(const Question& question) const {
  if (question.kind == Question::Kind::presence) {
    return has(question.subject, status::decided) ? Term::boolean(has(question.subject, status::given)) : Term();
  }
  if (question.kind == Question::Kind::constant) return cells[question.subject];
  for (const Answer& each : answers) {
    if (each.term == question.term && each.kind == question.kind && each.subject == question.subject) return each.value;
  }
  return {};
}

void Record::clear(const Program& program) {
  cells.assign(program.cells.size(), Term());
  signals.resize(program.signals.size());
  std::ranges::transform(program.signals, signals.begin(), status::initial);
  answers.clear();
  written.clear();
  lost.clear();
  overflows.clear();
  clash = nullptr;
  unset_read = nullptr;
  rules = 0;
}

void Record::declare(const Program& program, const Statement& declaration) {
  const bool is_scope_set = sets_variable_in(program, declaration);
  for (const CellId cell : declaration.cells) {
    if (std::erase(written, cell) != 0 || (is_scope_set && cells[cell])) lost.emplace_back(cell, cells[cell]);
    cells[cell] = {};
  }
  for (const SignalId id : declaration.signals) {
    const Signal& signal = program.signals[id];
    if (signal.held != no_cell) {
      if (std::erase(written, signal.held) != 0) lost.emplace_back(signal.held, value_of(id, signal));
      cells[signal.held] = {};
    }
    signals[id] = (signals[id] & status::seen) | status::initial(signal);
  }
}

bool Record::sets_variable_in(const Program& program, const Statement& scope) const {
  return std::ranges::any_of(written, [&](CellId id) {
    const Cell& cell = program.cells[id];
    return cell.role == Cell::Role::variable && scope.contains(*cell.declaration);
  });
}

void Record::note(const Incidents& incidents) {
  for (const auto& [read, cell, value] : incidents.unset_reads) {
    if (unset_read == nullptr || read->where < unset_read->where) unset_read = read;
    cells[cell] = value;
    written.push_back(cell);
  }
  append(overflows, incidents.overflows);
}

void Record::note_clash(const Statement& emit) {
  signals[emit.signal] |= status::clashed;
  if (clash == nullptr || emit.signal < clash->signal) clash = &emit;
}

bool assume(const Program& program, const Question& question, Term answer, Record& record) {
  if (question.kind == Question::Kind::presence) {
    return decide_input(program, question.subject, answer == Term::boolean(true), record);
  }
  if (question.kind == Question::Kind::value) record.cells[program.signals[question.subject].emitted] = answer;
  if (question.kind == Question::Kind::constant) record.cells[question.subject] = answer;
  record.answers.push_back({question.kind, question.subject, question.term, answer});
  return true;
}

Question Agenda::next(const Program& program, const Record& record) const {
  for (const auto& [id, with_value] : inputs) {
    if (!record.has(id, status::decided)) return presence_question(id);
    if (with_value && record.has(id, status::given) && !record.cells[program.signals[id].emitted]) {
      return value_question(program, id, program.signals[id].where);
    }
  }
  for (const CellId id : constants) {
    if (!record.cells[id]) return constant_question(program, id);
  }
  return {};
}

}  // namespace ravel::esterel
