// What a reactive Model also implements to be checked for all input values at once.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "semantics/core/model/successors.hpp"
#include "semantics/core/terms/symbolic_terms.hpp"

namespace ravel::symbolic {

// A configuration with an unknown in place of each integer and boolean. All that differ only in those share it.
struct Generalised {
  Configuration location;
  std::vector<Term> unknowns;  // named as a user would name them
  std::vector<Term> values;    // what stood in their places
};

// An operation whose result is beyond the integers of a concrete run if `condition` holds.
struct Overflow {
  Term condition;
  Span where;
};

// One way through an instant. Its next configuration, events and readings hold expressions: over the unknowns of the
// location, and over other unknowns for what the environment supplies in this instant.
struct Path {
  std::vector<Term> conditions;
  Successor step;
  std::vector<Overflow> overflows = {};
};

// Whether these conditions may hold together. In doubt it says yes.
using Feasible = std::function<bool(TermSpan conditions)>;

using PathReceiver = std::function<void(const Path& path)>;

// What `paths` has to offer where a search falls short.
enum class Gain : std::uint8_t {
  nothing,      // there are no integers, or there is data that it cannot express
  large_data,   // integers that may take too many values for a search
  open_inputs,  // and some come from the environment, for which a search has only a domain
};

class SymbolicModel {
 public:
  virtual ~SymbolicModel() = default;

  virtual Generalised generalise(TermSpan configuration) const = 0;
  // Between them the paths cover every value of the unknowns, with mathematical integers. With values for
  // its unknowns, a path's events are those of a concrete step. Throws InputError at data that it cannot express.
  virtual void paths(TermSpan location, const Feasible& feasible, const PathReceiver& receive) const = 0;
  // The least and the greatest integer of a concrete run.
  virtual std::pair<std::int64_t, std::int64_t> integer_range() const = 0;
  // In place of Model::assumptions.
  virtual std::vector<std::string> symbolic_assumptions() const = 0;
  virtual Gain symbolic_gain() const = 0;
};

// Null if the model cannot be run over unknowns.
inline const SymbolicModel* as_symbolic(const Model& model) { return dynamic_cast<const SymbolicModel*>(&model); }

}  // namespace ravel::symbolic
