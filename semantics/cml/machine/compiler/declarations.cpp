#include <array>

#include "semantics/cml/machine/compiler/compiler.hpp"
#include "semantics/cml/syntax/names.hpp"

namespace ravel::cml {

void Compiler::declare(const Declarations& declarations) {
  for (const Declaration* declaration : declarations) declare(*declaration);
}

void Compiler::declare(const Declaration& declaration) {
  check_resources();
  switch (declaration.kind) {
    case Declaration::Kind::values:
      return declare_values(declaration.values);
    case Declaration::Kind::functions:
      return recursive_functions(declaration.functions);
    case Declaration::Kind::datatypes:
      for (const DatatypeBinding& datatype : declaration.datatypes) declare_datatype(datatype);
      return;
    case Declaration::Kind::exceptions:
      for (const ConstructorBinding& exception : declaration.exceptions) declare_exception(exception);
      return;
    case Declaration::Kind::local: {
      scope_.enter();
      declare(declaration.hidden);
      scope_.enter();
      declare(declaration.shown);
      const Environment shown = scope_.leave();
      scope_.leave();
      return scope_.innermost().add(shown);
    }
    case Declaration::Kind::open:
      for (const Identifier& name : declaration.names) open(name);
      return;
    case Declaration::Kind::structures: {
      Environment declared;
      for (const StructureBinding& binding : declaration.structures) declare_structure(binding, declared);
      return scope_.innermost().add(declared);
    }
    case Declaration::Kind::signature:
      scope_.innermost().signatures[declaration.names[0].text] = scope_.exported_by(declaration.signature);
      return;
  }
}

// Bindings that are joined by `and` do not see each other.
void Compiler::declare_values(const std::vector<ValueBinding>& bindings) {
  BoundNames bound;
  ByName<Meaning> known;
  for (const ValueBinding& binding : bindings) {
    if (const std::optional<Meaning> meaning = known_meaning(binding)) {
      known[binding.pattern->name.text] = *meaning;
      continue;
    }
    const Operand subject = value(*binding.value);
    const std::size_t earlier = bound.size();
    match_or_raise(*binding.pattern, subject, bound);
    publish(binding, std::span(bound).subspan(earlier));
  }
  bind(bound, Strength::binding);
  for (const auto& [name, meaning] : known) scope_.innermost().values[name] = meaning;
  mark(RuleName::let, join(bindings.front().pattern->span, bindings.back().value->span));
}

// After `val f = fn ...` or `val f = g`, f is as well known as a function that `fun` declares.
std::optional<Meaning> Compiler::known_meaning(const ValueBinding& binding) {
  if (!is_variable(*binding.pattern)) return std::nullopt;
  const Identifier& name = binding.pattern->name;
  if (binding.value->kind == Expression::Kind::function) {
    const auto id = static_cast<FunctionId>(program_.functions.size());
    const Operand function = anonymous_function(*binding.value, name.text);
    const Meaning meaning{.variable = {function, depth()}, .is_users = !in_library_, .function = id};
    consider_main(name, meaning);
    return meaning;
  }
  if (binding.value->kind != Expression::Kind::name) return std::nullopt;
  const Meaning* other = scope_.find_value(binding.value->name.text);
  if (other == nullptr || (other->kind != Meaning::Kind::operation && !other->function)) return std::nullopt;
  return *other;
}

// Makes the variables of a top-level binding known to properties, unless they plainly are no refs.
void Compiler::publish(const ValueBinding& binding, std::span<const Bound> bound) {
  if (!at_top_level_ || in_library_) return;
  const Expression& source = *binding.value;
  if (source.kind == Expression::Kind::application && source.parts[0]->kind == Expression::Kind::name) {
    const Meaning* callee = scope_.find_value(source.parts[0]->name.text);
    const bool makes_ref = source.parts[0]->name.text == "ref";
    const bool hides_ref = program_.published.contains(structure_path_ + binding.pattern->name.text);
    if (!makes_ref && !hides_ref && is_variable(*binding.pattern) && callee != nullptr && !callee->is_users) return;
  }
  for (const auto& [name, operand] : bound) {
    if (operand.constant) continue;
    program_.published.insert(structure_path_ + name.text);
    emit({.op = Op::publish, .operands = {operand}, .datum = Term::string(structure_path_ + name.text)});
  }
}

void Compiler::declare_datatype(const DatatypeBinding& datatype) {
  ByName<Meaning> constructors;
  if (datatype.same_as) {
    const ByName<Meaning>* original = scope_.find_datatype(datatype.same_as->text);
    if (original != nullptr) constructors = *original;
  }
  for (const auto& [name, takes_argument, same_as] : datatype.constructors) {
    // A prime marks a constructor that the library keeps to itself.
    const bool is_hidden = in_library_ && name.text.ends_with('\'');
    const Term head = Term::string(is_hidden ? "%" + name.text.substr(0, name.text.size() - 1) : name.text);
    const Meaning meaning{Meaning::Kind::constructor, {{head}}, takes_argument ? 1U : 0U};
    if (!constructors.emplace(name.text, meaning).second) {
      diagnostics_.error(name.span, "the constructor '" + name.text + "' is declared twice");
    }
    program_.constants.insert(name.text);
  }
  for (const auto& [name, meaning] : constructors) scope_.innermost().values[name] = meaning;
  scope_.innermost().datatypes[datatype.name] = std::move(constructors);
}

// An exception that a function declares is a new one at each call.
void Compiler::declare_exception(const ConstructorBinding& exception) {
  const std::string& name = exception.name.text;
  Meaning meaning{Meaning::Kind::exception, {{library_tag(name)}, depth()}, exception.takes_argument ? 1U : 0U};
  if (exception.same_as) {
    const Meaning* original = scope_.value(*exception.same_as);
    if (original != nullptr && original->kind != Meaning::Kind::exception) {
      diagnostics_.error(exception.same_as->span, "'" + exception.same_as->text + "' is not an exception");
    } else if (original != nullptr) {
      meaning = *original;
    }
  } else if (!in_library_) {
    const Operand identity = depth() == 0 ? Operand{Term::integer(++exceptions_)}
                                          : compute({.op = Op::make, .operands = {{sort::exception}, {unit()}}});
    meaning.variable.operand = construction(head::tag, std::array{Operand{Term::string(name)}, identity});
  }
  program_.constants.insert(name);
  scope_.innermost().values[name] = meaning;
}

void Compiler::declare_structure(const StructureBinding& binding, Environment& out) {
  const std::string outer_path = std::exchange(structure_path_, structure_path_ + binding.name.text + ".");
  scope_.enter();
  declare(binding.declarations);
  const Structure* original = binding.same_as ? scope_.structure(*binding.same_as) : nullptr;
  Structure structure = original != nullptr ? *original : Structure{.is_users = !in_library_};
  Environment members = scope_.leave();
  if (original == nullptr) structure.members = std::make_shared<const Environment>(std::move(members));
  if (binding.signature) structure.exported = scope_.exported_by(*binding.signature);
  out.structures[binding.name.text] = std::move(structure);
  structure_path_ = outer_path;
}

// What a signature hides must not shadow anything, so this is the one place where a signature counts.
void Compiler::open(const Identifier& name) {
  if (const Structure* found = scope_.structure(name)) {
    const Structure structure = *found;
    scope_.innermost().add(*structure.members, structure.exported.get());
  }
}

}  // namespace ravel::cml
