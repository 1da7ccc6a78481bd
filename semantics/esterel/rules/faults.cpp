#include "semantics/esterel/rules/faults.hpp"

#include <fmt/format.h>

#include "semantics/esterel/rules/causal_loop.hpp"

namespace ravel::esterel {
namespace {

Fault unset_read_of(const Program& program, const Expression& read) {
  const std::string message =
      read.kind == Expression::Kind::variable
          ? fmt::format("the variable '{}' is read before it is set", program.cells[read.subject].name)
          : fmt::format("the {}value of '{}' is read before it has one",
                        read.kind == Expression::Kind::value ? "" : "previous ", program.signals[read.subject].name);
  return {.message = message, .where = read.where, .tolerated = true};
}

Fault clash_of(const Program& program, const Record& record) {
  const Signal& signal = program.signals[record.clash->signal];
  const std::string what = signal.role == Signal::Role::trap ? fmt::format("the trap '{}' is exited twice", signal.name)
                           : record.has(record.clash->signal, status::given)
                               ? fmt::format("the single signal '{}' is both received and emitted", signal.name)
                               : fmt::format("the single signal '{}' is emitted twice", signal.name);
  return {Fault::Kind::error,
          what + " in one instant",
          record.clash->where,
          {{signal.where, fmt::format("to allow that, declare it as 'combine {} with ...'", signal.type->name)}}};
}

// Compiled programs read an unset value without harm, so that must not hide another error, though it may be its cause.
std::optional<Fault> error_of(const Program& program, const Record& record, const FailedThreads& threads) {
  std::optional<Fault> error = threads.error || record.clash == nullptr ? threads.error : clash_of(program, record);
  if (record.unset_read == nullptr) return error;
  const Fault unset_read = unset_read_of(program, *record.unset_read);
  if (!error) return unset_read;
  error->explanation.push_back({unset_read.where, "in this instant " + unset_read.message});
  return error;
}

}  // namespace

std::vector<Fault> faults_of(const Program& program, Causality causality, Record& record, const FailedThreads& threads,
                             const std::vector<ExecutionPoint>& points, std::span<const Statement* const> emissions) {
  std::vector<Fault> faults;
  if (std::optional<Fault> error = error_of(program, record, threads)) faults.push_back(*std::move(error));
  if (threads.spinning != nullptr) {
    const bool is_first = record.unset_read == nullptr && (!threads.error || threads.spinning->id < threads.failed->id);
    faults.insert(is_first ? faults.begin() : faults.end(),
                  {Fault::Kind::causality, "instantaneous loop: a round ends in the instant in which it starts",
                   threads.spinning->where});
  } else if (std::optional<Fault> loop = causal_loop(program, causality, points, emissions)) {
    record.rules |= only(RuleName::causal_loop);
    faults.push_back(*std::move(loop));
  }
  return faults;
}

}  // namespace ravel::esterel
