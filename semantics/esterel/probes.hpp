// The names that a property may use, and their values.
#pragma once

#include <string>
#include <vector>

#include "semantics/core/model/model.hpp"
#include "semantics/esterel/machine/memory.hpp"
#include "semantics/esterel/machine/resumption.hpp"

namespace ravel::esterel {

// "x" in the main module, "Cell.x" in another, and "Cell[2].x" in its second copy.
std::string qualified_name(const Program& program, std::size_t instance, const std::string& name);

class Probes {
 public:
  // As the Model's methods of the same names.
  Term watch(Program& program, const StateName& name);
  Term read(Term probe, Term component) const;
  static std::vector<std::string> names(const Program& program);

  // Of the signals and constants that are watched, at the end of an instant.
  std::vector<Reading> readings(const Program& program, const Memory& memory) const;
  // The probes of which the instant had a value that it does not show, since its scope ended or began anew.
  Terms unseen_writes(const Program& program, const Resumption& resumption, const Memory& memory) const;

 private:
  // A module may declare one name in several places. The name then stands for whichever is in scope, and
  // `watch` throws InputError if two can be.
  struct Probe {
    enum class Kind : std::uint8_t { presence, value, variable, constant, ended };
    Kind kind;
    std::vector<std::uint32_t> subjects = {};  // signals or cells
    Term literal = {};                         // of a constant that has a value
    friend bool operator==(const Probe&, const Probe&) = default;
  };

  static std::optional<Probe> resolve(const Program& program, const StateName& name);
  static std::optional<Probe> in_instance(const Program& program, std::size_t instance, const std::string& name,
                                          bool wants_value);
  static Term reading(const Probe& probe, const Program& program, const Memory& memory);

  std::vector<Probe> probes_;  // a probe's term is its index
};

}  // namespace ravel::esterel
