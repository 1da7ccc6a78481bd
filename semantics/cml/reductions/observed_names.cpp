#include "semantics/cml/reductions/observed_names.hpp"

#include <charconv>

namespace ravel::cml {

std::string path_of(const StateName& name) {
  return name.member.empty() ? name.subject : name.subject + "." + name.member;
}

ObservedNames::ObservedNames(const Observed& observed)
    : has_exit_status_(observed.exit_status),
      has_last_steps_(observed.last_steps),
      has_weak_fairness_(observed.weak_fairness) {
  for (const StateName& name : observed.names) {
    (name.function == "!" ? variables_ : ends_).push_back(Term::string(path_of(name)));
  }
  for (const std::string& name : observed.may_block) add_numbers(name);
}

// `client[2]/reader[1]` numbers two threads. In `client/reader[1]` each client counts its own readers, so all clients
// must keep their numbers.
void ObservedNames::add_numbers(std::string_view name) {
  while (name.find('[') != std::string_view::npos) {
    const std::string_view part = name.substr(0, name.find('/'));
    name.remove_prefix(std::min(part.size() + 1, name.size()));
    const std::size_t bracket = part.find('[');
    std::size_t ordinal = SIZE_MAX;
    if (bracket != std::string_view::npos)
      std::from_chars(part.data() + bracket + 1, part.data() + part.size(), ordinal);
    std::size_t& highest = highest_numbers_[Term::string(part.substr(0, bracket))];
    highest = std::max(highest, ordinal);
  }
}

std::size_t ObservedNames::highest_number(Term family) const {
  if (highest_numbers_.empty() || family[0] != sort::thread) return 0;
  const auto found = highest_numbers_.find(family[1]);
  return found == highest_numbers_.end() ? 0 : found->second;
}

}  // namespace ravel::cml
