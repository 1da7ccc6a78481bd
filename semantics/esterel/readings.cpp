#include "semantics/esterel/readings.hpp"

#include <algorithm>

#include "semantics/core/model/readings.hpp"
#include "semantics/core/terms/indices.hpp"

namespace ravel::esterel {
namespace {

class ProbeReader {
 public:
  ProbeReader(const Program& program, const Probe& probe, const Reaction& reaction)
      : program_(program), probe_(probe), record_(reaction.record), remainder_(reaction.remainder) {}

  // A signal is present if any of its lives in the instant is. Signals that live side by side count each for itself.
  Term presence() {
    const auto shows = [&](SignalId id) { return record_.has(id, status::seen | status::given); };
    if (!probe_.is_concurrent) return Term::boolean(std::ranges::any_of(probe_.subjects, shows));
    for (const SignalId id : probe_.subjects) {
      if (shows(id) || goes_on(id)) add(id, Term::boolean(shows(id)));
    }
    return values_.empty() ? Term::boolean(false) : gathered();
  }

  Term value() {
    const std::uint32_t first = probe_.subjects.front();
    if (probe_.declaration(program_, first) == nullptr) return latest(first);
    if (is_variable() && probe_.subjects.size() == 1 && record_.lost.empty() &&
        (record_.written.empty() || goes_on(first))) {
      return {};
    }
    for (const std::uint32_t subject : probe_.subjects) add_lives(subject);
    if (std::ranges::count(values_, Term()) == std::ssize(values_)) add_ended_lives();
    return gathered();
  }

 private:
  bool is_variable() const { return probe_.kind == Probe::Kind::variable; }
  CellId cell_of(std::uint32_t subject) const { return is_variable() ? subject : program_.signals[subject].held; }

  Term latest(std::uint32_t subject) const {
    return is_variable() ? record_.cells[subject] : record_.value_of(subject, program_.signals[subject]);
  }

  bool goes_on(std::uint32_t subject) const {
    return remainder_ != nullptr && remainder_->is_within(*probe_.declaration(program_, subject));
  }

  void add_lives(std::uint32_t subject) {
    for (const auto& [cell, last] : record_.lost) {
      if (cell == cell_of(subject)) add(subject, last);
    }
    const bool is_written = std::ranges::count(record_.written, cell_of(subject)) != 0;
    if ((is_written || goes_on(subject)) && (latest(subject) || probe_.is_concurrent)) add(subject, latest(subject));
  }

  // For want of another value, a signal whose scope has just ended shows its last one. So does a variable, if one of
  // its scope was set as that ended, since a property may compare the two.
  void add_ended_lives() {
    for (const std::uint32_t subject : probe_.subjects) {
      const Statement& scope = *probe_.declaration(program_, subject);
      const bool is_wanted = !is_variable() || record_.sets_variable_in(program_, scope);
      if (is_wanted && latest(subject)) add(subject, latest(subject));
    }
  }

  // Values pair off with those of another name if they come from the same copies of a module, or else from the same
  // declarations.
  void add(std::uint32_t subject, Term found) {
    const auto instance_of = [&](std::uint32_t id) {
      return is_variable() ? program_.cells[id].instance : program_.signals[id].instance;
    };
    const bool is_alone = std::ranges::count(probe_.subjects, instance_of(subject), instance_of) == 1;
    const auto copy = static_cast<std::int64_t>(instance_of(subject));
    const bool goes_by_copy = is_alone && probe_.subjects.size() > 1;
    owners_.push_back(goes_by_copy ? Term::integer(~copy) : number(probe_.declaration(program_, subject)->id));
    values_.push_back(found);
  }

  Term gathered() const {
    if (values_.empty()) return {};
    const bool are_equal = std::ranges::count(values_, values_.front()) == std::ssize(values_);
    return are_equal ? values_.front() : several(Term::list(owners_), values_);
  }

  const Program& program_;
  const Probe& probe_;
  const Record& record_;
  const Remainder* remainder_;
  Terms owners_, values_;
};

}  // namespace

Term reading_of(const Program& program, const Probe& probe, const Reaction& reaction) {
  switch (probe.kind) {
    case Probe::Kind::presence:
      return ProbeReader(program, probe, reaction).presence();
    case Probe::Kind::constant:
      return probe.literal ? probe.literal : reaction.record.cells[probe.subjects.front()];
    case Probe::Kind::ended:
      return {};
    default:
      return ProbeReader(program, probe, reaction).value();
  }
}

}  // namespace ravel::esterel
