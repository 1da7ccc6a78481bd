#include "checker/equivalence/hiding.hpp"

#include "checker/properties/pattern.hpp"

namespace ravel::equivalence {
namespace {

std::optional<Term> pattern_unless_a_name(const std::string& text, const char* option, Sources& sources) {
  const bool is_name = !text.empty() && text != "_" && text.find_first_of("()[]{}\"") == std::string::npos;
  if (is_name) return std::nullopt;
  return read_pattern(sources.add(option, text));
}

bool is_named(const std::string& name, const std::string& text, Term event) {
  if (event.is_application() && event.head().name() == name) return true;
  return text.starts_with(name) && (text.size() == name.size() || text[name.size()] == '(' || text[name.size()] == ' ');
}

}  // namespace

Hiding::Hiding(std::span<const std::string> hide, std::span<const std::string> only, Sources& sources) {
  for (const std::string& text : hide) hide_.push_back({text, pattern_unless_a_name(text, "--hide", sources)});
  for (const std::string& text : only) only_.push_back({text, pattern_unless_a_name(text, "--only", sources)});
}

bool Hiding::any_selects(std::vector<Selector>& selectors, const std::string& text, Term event) {
  bool any = false;
  for (Selector& selector : selectors) {
    const bool selects = selector.pattern ? matches(*selector.pattern, event ? event : Term::constant(text))
                                          : is_named(selector.text, text, event);
    if (selects) any = selector.has_matched = true;
  }
  return any;
}

bool Hiding::hides(const std::string& text, Term event) {
  const bool is_kept = only_.empty() || any_selects(only_, text, event);
  return any_selects(hide_, text, event) || !is_kept;
}

std::vector<std::string> Hiding::unmatched() const {
  std::vector<std::string> texts;
  for (const auto* selectors : {&hide_, &only_}) {
    for (const Selector& selector : *selectors) {
      if (!selector.has_matched) texts.push_back(selector.text);
    }
  }
  return texts;
}

}  // namespace ravel::equivalence
