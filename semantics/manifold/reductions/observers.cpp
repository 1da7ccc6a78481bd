#include "semantics/manifold/reductions/observers.hpp"

#include <charconv>

#include "semantics/core/model/patterns.hpp"
#include "semantics/core/text/text.hpp"
#include "semantics/manifold/syntax/values.hpp"

namespace ravel::manifold {
namespace {

// The `w` of `w[2].input`.
std::string_view instance_part(std::string_view text) { return text.substr(0, text.find_first_of("[.")); }

bool may_have_head(Term pattern, std::string_view head) {
  return pattern == wildcard() || (pattern.is_application() && pattern.head().name() == head);
}

// Of an event or a pattern. A unit comes last, after its port, while printed text stands alone.
bool shows_bit_string(Term event) { return event.size() > 1 && has_known_bits(event.args().back()); }

Terms spellings_of(Term unit) {
  Terms spellings{bits_value(bits_in(unit))};
  if (const std::optional<std::string> text = text_in(unit)) {
    spellings.push_back(Term::string(*text));
    if (count_characters(*text) == 1) spellings.push_back(character_value(*text));
  }
  return spellings;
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

void Observers::add_spellings(Label& label) const {
  for (const Term pattern : observed_.patterns) {
    if (!shows_bit_string(pattern)) continue;
    for (std::size_t index = 0, count = label.events.size(); index < count; ++index) {
      const Term event = label.events[index];
      if (!shows_bit_string(event) || matches(pattern, event)) continue;
      Terms arguments(event.args().begin(), event.args().end());
      for (const Term spelling : spellings_of(arguments.back())) {
        arguments.back() = spelling;
        const Term respelled = Term::apply(event.head(), arguments);
        if (matches(pattern, respelled) && std::ranges::count(label.events, respelled) == 0)
          label.events.push_back(respelled);
      }
    }
  }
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
