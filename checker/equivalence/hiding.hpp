// Which events an observer does not see.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "semantics/core/terms/term.hpp"
#include "semantics/core/text/source.hpp"

namespace ravel::equivalence {

// A selector is an event pattern such as `msg(take, _)`, or a name such as `msg` for every event of that name.
class Hiding {
 public:
  Hiding() = default;
  // Hides what `hide` selects, and if `only` is not empty, all that it does not select. Throws InputError.
  Hiding(std::span<const std::string> hide, std::span<const std::string> only, Sources& sources);

  bool is_empty() const { return hide_.empty() && only_.empty(); }
  // `event` is no term if `text` spells none.
  bool hides(const std::string& text, Term event);
  // The selectors that no event has matched so far.
  std::vector<std::string> unmatched() const;

 private:
  struct Selector {
    std::string text;
    std::optional<Term> pattern;
    bool has_matched = false;
  };
  static bool any_selects(std::vector<Selector>& selectors, const std::string& text, Term event);

  std::vector<Selector> hide_, only_;
};

}  // namespace ravel::equivalence
