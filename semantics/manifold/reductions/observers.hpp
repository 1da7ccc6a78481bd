// What the properties and checks can see of instances.
#pragma once

#include <string_view>
#include <vector>

#include "semantics/core/model/observation.hpp"
#include "semantics/core/model/step.hpp"
#include "semantics/manifold/syntax/catalog.hpp"

namespace ravel::manifold {

class Observers {
 public:
  Observers(const Catalog& catalog, Observed observed);

  // Whether some pattern may match an event with this head,
  bool may_see(std::string_view head) const;
  // which has at `position` an instance of this name, or one of its ports.
  bool may_see(std::string_view head, std::size_t position, Index name) const;
  // Whether a state atom asks about this instance, or about any of this name.
  bool has_probe_on(Pid id) const;
  bool has_probe_on_name(Index name) const;
  // The highest n for which a state atom, a pattern or --may-block speaks of `name[n]`; 0 if there is none.
  Index highest_number(Index name) const { return highest_numbers_[name]; }
  // Whether a check asks if anyone at all can move while some process is stuck.
  bool sees_last_steps() const { return observed_.last_steps; }
  // Whether a property is judged under some fairness, and whether under the weak one.
  bool assumes_fairness() const { return observed_.fairness; }
  bool assumes_weak_fairness() const { return observed_.weak_fairness; }

  // "A", char("A") and bits("01000001") are one unit. Repeats an event in the spelling by which a pattern asks for it.
  void add_spellings(Label& label) const;

 private:
  void note_number(std::string_view name, std::int64_t number);
  void note_numbers_in(std::string_view text);
  void note_numbers_in(Term pattern);

  const Catalog& catalog_;
  Observed observed_;
  std::vector<Index> highest_numbers_;
};

}  // namespace ravel::manifold
