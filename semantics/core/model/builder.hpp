// A program that has been read and checked. Models are built from it once it is known what is observed.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/model/model.hpp"
#include "semantics/core/model/observation.hpp"
#include "semantics/core/model/reductions.hpp"

namespace ravel {

// The names that properties may use.
class Vocabulary {
 public:
  virtual ~Vocabulary() = default;

  // A probe, which is any term that stands for `name` in all models of this program, or no term if the name is
  // unknown. May throw InputError for a name that is ambiguous.
  virtual Term probe(const StateName& /*name*/) const { return {}; }
  // Every name that `probe` knows, as a user would write it, for suggestions.
  virtual std::vector<std::string> state_names() const { return {}; }
  // Whether a property may use this name as a constant or constructor, as in `P.Mode = idle`.
  virtual bool has_constant(std::string_view /*name*/) const { return false; }
  // Every Unfinished::definition there may be, to catch a misspelt --may-block.
  virtual std::vector<std::string> definitions() const = 0;
};

class ModelBuilder : public Vocabulary {
 public:
  // Each reduction in `reductions` applies where it keeps what is observed. The builder must outlive the model, and
  // building one model changes no other.
  virtual std::unique_ptr<const Model> build(const Observed& observed, const ReductionSet& reductions) const = 0;

  // Those of Model::statements that stand in definitions which the program's start can neither call nor create.
  virtual std::vector<Span> unused_statements() const { return {}; }
};

}  // namespace ravel
