// The names that a property may use.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "semantics/core/model/observation.hpp"
#include "semantics/esterel/reductions/watched.hpp"

namespace ravel::esterel {

// A name stands for each declaration of it in its module, or in all modules if the main one has none.
struct Probe {
  enum class Kind : std::uint8_t { presence, value, variable, constant, ended };
  Kind kind;
  std::vector<std::uint32_t> subjects = {};  // signals or cells
  Term literal = {};                         // of a constant that has a value
  bool is_concurrent = false;                // two of the subjects can be in scope at once

  // The same in every model of the program.
  Term term() const;
  static Probe of(Term term);
  // Null for what is global.
  const Statement* declaration(const Program& program, std::uint32_t subject) const;
};

// Throws InputError for a name that is a signal in one module and a variable in another.
std::optional<Probe> find_probe(const Program& program, const StateName& name);
std::vector<std::string> probe_names(const Program& program);

// All that the names read, and all that decides whether a pattern matches.
Watched watched_by(const Program& program, const Observed& observed);

}  // namespace ravel::esterel
