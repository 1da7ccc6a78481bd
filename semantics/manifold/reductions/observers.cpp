#include "semantics/manifold/reductions/observers.hpp"

#include <charconv>

#include "semantics/core/model/patterns.hpp"

namespace ravel::manifold {
namespace {

// The `w` of `w[2].input`.
std::string_view instance_part(std::string_view text) { return text.substr(0, text.find_first_of("[.")); }

bool may_have_head(Term pattern, std::string_view head) {
  return pattern == wildcard() || (pattern.is_application() && pattern.head().name() == head);
}

}  // namespace

Observers::Observers(const Catalog& catalog, Observed observed)
    : catalog_(catalog), observed_(std::move(observed)), highest_numbers_(catalog.names.size()) {
  for (const StateName& each : observed_.names) note_number(each.subject, each.instance);
  for (const Term pattern : observed_.patterns) note_numbers_in(pattern);
  for (const std::string& excused : observed_.may_block) note_numbers_in(excused);
}

bool Observers::may_see(std::string_view head) const {
  return std::ranges::any_of(observed_.patterns, [&](Term pattern) { return may_have_head(pattern, head); });
}

bool Observers::may_see(std::string_view head, std::size_t position, Index name) const {
  return std::ranges::any_of(observed_.patterns, [&](Term pattern) {
    if (!may_have_head(pattern, head)) return false;
    if (position >= pattern.size() || pattern[position] == wildcard()) return true;
    return pattern[position].is_application() && instance_part(pattern[position].head().name()) == catalog_.names[name];
  });
}

bool Observers::has_probe_on(Pid id) const {
  return std::ranges::any_of(observed_.names, [&](const StateName& each) {
    return each.subject == catalog_.names[catalog_.name_index_of(id)] && each.instance == ordinal_of(id) + 1;
  });
}

bool Observers::has_probe_on_name(Index name) const {
  return std::ranges::count(observed_.names, catalog_.names[name], &StateName::subject) > 0;
}

void Observers::note_number(std::string_view name, std::int64_t number) {
  const auto bounded = static_cast<Index>(std::clamp<std::int64_t>(number, 0, most_instances));
  if (const std::optional<Index> found = catalog_.name_index(name))
    highest_numbers_[*found] = std::max(highest_numbers_[*found], bounded);
}

void Observers::note_numbers_in(std::string_view text) {
  const std::string_view name = instance_part(text);
  if (!text.substr(name.size()).starts_with('[')) return;
  std::int64_t number = 0;
  std::from_chars(text.data() + name.size() + 1, text.data() + text.size(), number);
  note_number(name, number);
}

void Observers::note_numbers_in(Term pattern) {
  if (pattern.is_application()) note_numbers_in(pattern.head().name());
  for (const Term part : pattern.args()) note_numbers_in(part);
}

}  // namespace ravel::manifold
