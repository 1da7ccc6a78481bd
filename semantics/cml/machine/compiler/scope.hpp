// What identifiers mean.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "semantics/cml/machine/compiler/code.hpp"
#include "semantics/cml/syntax/tree.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/diagnostics.hpp"

namespace ravel::cml {

// Where a value is to be found.
struct Variable {
  Operand operand;
  std::size_t depth = 0;                   // of the function whose register it is in
  std::optional<FunctionId> sibling = {};  // it is this function of the recursive group that runs at that depth

  friend bool operator==(const Variable&, const Variable&) = default;
};

struct Meaning {
  enum class Kind : std::uint8_t {
    value,
    constructor,  // `variable` is its name, as a string
    exception,    // `variable` is its tag
    operation,    // one instruction
    note,         // tells the compiler something about the library
  };
  Kind kind = Kind::value;
  Variable variable = {};
  std::size_t arity = 0;
  bool is_users = false;
  std::optional<FunctionId> function = {};  // if it is known to be this one
  Op op = Op::primitive;
  Term datum = {};
  const Primitive* primitive = nullptr;
};

template <class Value>
using ByName = std::map<std::string, Value, std::less<>>;
using NameSet = std::set<std::string, std::less<>>;

struct Environment;
struct Structure {
  std::shared_ptr<const Environment> members;
  std::shared_ptr<const NameSet> exported = {};  // by its signature; null if all is
  bool is_users = false;
};

struct Environment {
  ByName<Meaning> values;
  ByName<Structure> structures;
  ByName<ByName<Meaning>> datatypes;
  ByName<std::shared_ptr<const NameSet>> signatures;

  void add(const Environment& later, const NameSet* only = nullptr);
};

// Nested environments. A lookup that fails reports why, and gives null.
class Scope {
 public:
  explicit Scope(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  void enter() { levels_.emplace_back(); }
  Environment leave();
  Environment& innermost() { return levels_.back(); }

  const Meaning* value(const Identifier& name) const;
  const Structure* structure(const Identifier& name) const;
  // These report nothing.
  const Meaning* find_value(std::string_view path) const { return find(&Environment::values, path); }
  const ByName<Meaning>* find_datatype(std::string_view path) const { return find(&Environment::datatypes, path); }
  // The names that a signature lets through; null if they are not all known.
  std::shared_ptr<const NameSet> exported_by(const Signature& signature) const;

 private:
  template <class Value>
  const Value* find(ByName<Value> Environment::*kind, std::string_view path) const;
  template <class Value>
  std::string suggestion(ByName<Value> Environment::*kind, std::string_view name) const;
  std::string why_unbound(const std::string& name) const;

  Diagnostics& diagnostics_;
  std::vector<Environment> levels_{1};
};

template <class Value>
const Value* Scope::find(ByName<Value> Environment::*kind, std::string_view path) const {
  const auto in = [kind](const Environment& environment, std::string_view name) -> const Value* {
    const auto found = (environment.*kind).find(name);
    return found == (environment.*kind).end() ? nullptr : &found->second;
  };
  if (const std::size_t dot = path.rfind('.'); dot != std::string_view::npos) {
    check_resources();
    const Structure* outer = find(&Environment::structures, path.substr(0, dot));
    return outer == nullptr ? nullptr : in(*outer->members, path.substr(dot + 1));
  }
  for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
    if (const Value* found = in(*level, path)) return found;
  }
  return nullptr;
}

}  // namespace ravel::cml
