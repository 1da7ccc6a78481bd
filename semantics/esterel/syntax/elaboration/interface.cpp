// A module's declarations, and what `run` binds them to.
#include <algorithm>
#include <set>

#include "semantics/esterel/syntax/elaboration/module_copy.hpp"

namespace ravel::esterel {
namespace {

using Declares = syntax::Declaration::Kind;

syntax::Entity entity_of(Declares kind) {
  return kind >= Declares::input ? syntax::Entity::signal : static_cast<syntax::Entity>(kind);
}

Signal::Role role_of(Declares kind) {
  return static_cast<Signal::Role>(static_cast<int>(kind) - static_cast<int>(Declares::input));
}

std::string carrying(const Type* type) { return type == nullptr ? "is pure" : "has the type " + type->name; }

}  // namespace

ModuleCopy::ModuleCopy(Elaboration& shared, const syntax::Module& module, ModuleCopy* caller,
                       const syntax::Statement* run)
    : shared_(shared),
      module_(module),
      caller_(caller),
      run_(run),
      instance_(shared.program.instances.size()),
      names_(shared.program, shared.diagnostics),
      typing_(shared.program, names_, shared.diagnostics) {
  const std::string& name = run != nullptr ? run->instance : module.name.text;
  shared.program.instances.push_back({name, ++shared.copies[name]});
  if (run != nullptr) check_renamings();
  declare_interface();
}

Statement* ModuleCopy::elaborate() {
  Statement* body = statement(module_.body);
  return caller_ == nullptr ? initialised(interface_, body) : body;
}

// Types come first and signals last, so that the order of the declarations does not matter.
void ModuleCopy::declare_interface() {
  std::vector<const syntax::Declared*> signals;
  std::vector<Signal::Role> roles;
  for (const syntax::Declaration& each : module_.declarations) {
    if (each.kind == Declares::type) declare_type(each.declared.name);
  }
  for (const syntax::Declaration& each : module_.declarations) {
    if (each.kind == Declares::constant) {
      declare_constant(each.declared);
    } else if (each.kind >= Declares::input) {
      signals.push_back(&each.declared);
      roles.push_back(role_of(each.kind));
    } else if (each.kind != Declares::type) {
      declare_routine(each);
    }
  }
  auto initial = initial_values(signals);
  for (std::size_t index = 0; index < signals.size(); ++index) {
    const syntax::Declared& declared = *signals[index];
    if (roles[index] == Signal::Role::sensor && (!declared.type || declared.initial || declared.combine)) {
      error(declared.name.where, "a sensor is declared with a type and nothing else, as in 'sensor T : integer'");
    }
    const SignalId id = caller_ != nullptr ? actual_signal(declared, roles[index]) : new_signal(declared, roles[index]);
    names_.signals.declare(declared.name, id);
    interface_.push_back(id);
    if (initial[index]) shared_.initial_values.try_emplace(id, *std::move(initial[index]));
  }
  if (caller_ != nullptr) return;  // the relations of a module that is run say nothing of the environment
  for (const syntax::Relation& relation : module_.relations) declare_relation(relation);
}

void ModuleCopy::check_renamings() const {
  std::set<std::pair<syntax::Entity, std::string>> seen;
  for (const syntax::Renaming& each : run_->renamings) {
    std::vector<std::string> declared;
    for (const syntax::Declaration& declaration : module_.declarations) {
      if (entity_of(declaration.kind) == each.entity) declared.push_back(declaration.declared.name.text);
    }
    const std::string& name = each.formal.text;
    if (std::ranges::count(declared, name) == 0) {
      error(each.formal.where, fmt::format("the module '{}' declares no {} '{}'{}", module_.name.text,
                                           syntax::entity_names[static_cast<std::size_t>(each.entity)], name,
                                           did_you_mean(name, declared)));
    } else if (!seen.emplace(each.entity, name).second) {
      error(each.formal.where, fmt::format("'{}' is renamed twice", name));
    }
  }
}

const syntax::Renaming* ModuleCopy::renaming(syntax::Entity entity, const Name& formal) const {
  if (run_ == nullptr) return nullptr;
  for (const syntax::Renaming& each : run_->renamings) {
    if (each.entity == entity && each.formal.text == formal.text) return &each;
  }
  return nullptr;
}

void ModuleCopy::declare_type(const Name& name) {
  if (const auto* renamed = renaming(syntax::Entity::type, name)) {
    return names_.types.declare(name, caller_->typing_.type(renamed->actual.name));
  }
  if (const auto* inherited = caller_ != nullptr ? caller_->names_.types.find(name.text) : nullptr) {
    return names_.types.declare(name, *inherited);
  }
  const Type*& type = shared_.host_types[name.text];
  if (type == nullptr) type = &shared_.program.types.emplace_back(Type{Type::Base::host, name.text});
  names_.types.declare(name, type);
}

void ModuleCopy::declare_constant(const syntax::Declared& constant) {
  const Type* type = typing_.type(*constant.type);
  const std::string role = fmt::format("the constant '{}'", constant.name.text);
  std::optional<Expression> value;
  if (constant.initial) value = typing_.data(*constant.initial, type, role);
  if (const auto* renamed = renaming(syntax::Entity::constant, constant.name)) {
    value = caller_->typing_.data(*renamed->value, type, role);
    if (value->kind == Expression::Kind::variable) error(value->where, "a constant cannot stand for a variable");
  }
  for (const ModuleCopy* outer = caller_; outer != nullptr && !value; outer = outer->caller_) {
    const Expression* inherited = outer->names_.constants.find(constant.name.text);
    if (inherited != nullptr && inherited->type == type) value = *inherited;
  }
  if (!value) value = open_constant(constant.name, type);
  value->type = type;
  if (caller_ == nullptr) shared_.program.main_constants.emplace(constant.name.text, *value);
  names_.constants.declare(constant.name, *std::move(value));
}

Expression ModuleCopy::open_constant(const Name& name, const Type* type) {
  if (const auto defined = shared_.definitions.find(name.text); defined != shared_.definitions.end()) {
    Term value = as_value_of(*type, read_value(defined->second));
    if (!value && type->base == Type::Base::string) value = Term::string(defined->second);
    if (!value && type != typing_.invalid()) {
      error(name.where, fmt::format("-D gives '{}' the value {}, which does not have the type {}", name.text,
                                    quote(defined->second), type->name));
    }
    shared_.defined_values.emplace_back(type, value);
    return {Expression::Kind::literal, type, name.where, value};
  }
  const auto [entry, is_new] = shared_.open_constants.try_emplace({name.text, type});
  if (is_new) entry->second = at(name.where).new_cell(Cell::Role::constant, name.text, type);
  return {Expression::Kind::constant, type, name.where, {}, entry->second};
}

void ModuleCopy::declare_routine(const syntax::Declaration& declaration) {
  const Name& name = declaration.declared.name;
  Routine routine{{Term::string(name.text)}};
  for (const Name& type : declaration.references) routine.references.push_back(typing_.type(type));
  for (const Name& type : declaration.parameters) routine.parameters.push_back(typing_.type(type));
  if (declaration.declared.type) routine.result = typing_.type(*declaration.declared.type);
  const auto table = declaration.kind == Declares::function    ? &Names::functions
                     : declaration.kind == Declares::procedure ? &Names::procedures
                                                               : &Names::tasks;
  const auto* renamed = renaming(entity_of(declaration.kind), name);
  if (renamed != nullptr && declaration.kind == Declares::function) {
    routine.function = caller_->typing_.function(renamed->actual, routine);
  } else if (caller_ != nullptr) {
    const NameTable<Routine>& outer = caller_->names_.*table;
    const Routine* actual = renamed != nullptr ? outer.use(renamed->actual.name) : outer.find(name.text);
    if (actual != nullptr && actual->has_signature_of(routine)) {
      routine.function = actual->function;
    } else if (actual != nullptr) {
      error(renamed != nullptr ? renamed->actual.name.where : run_->where,
            fmt::format("'{}' has other types in the module '{}' than here", name.text, module_.name.text),
            {{name.where, "its declaration there"}});
    }
  }
  (names_.*table).declare(name, std::move(routine));
}

// They are read before the signals are declared, so that none refers to a signal of the same declaration.
std::vector<std::optional<Expression>> ModuleCopy::initial_values(const std::vector<const syntax::Declared*>& signals) {
  std::vector<std::optional<Expression>> values(signals.size());
  for (std::size_t index = 0; index < signals.size(); ++index) {
    const syntax::Declared& signal = *signals[index];
    if (!signal.initial) continue;
    values[index] = typing_.data(*signal.initial, typing_.type(*signal.type),
                                 fmt::format("the initial value of '{}'", signal.name.text));
  }
  return values;
}

SignalId ModuleCopy::new_signal(const syntax::Declared& declared, Signal::Role role) {
  const Type* type = declared.type ? typing_.type(*declared.type) : nullptr;
  const SignalId id = at(declared.name.where).new_signal(role, declared.name.text, type);
  if (!declared.combine) return id;
  const Function combine = typing_.function(*declared.combine, {.parameters = {type, type}, .result = type});
  const auto op = combine.op.value_or(Operator::add);
  if (op != Operator::add && op != Operator::multiply && op != Operator::conjunction && op != Operator::disjunction) {
    error(declared.combine->name.where, "values combine in any order, so only '+', '*', 'and' and 'or' can do it");
  }
  shared_.program.signals[id].combine = combine;
  return id;
}

SignalId ModuleCopy::actual_signal(const syntax::Declared& formal, Signal::Role role) {
  const auto* renamed = renaming(syntax::Entity::signal, formal.name);
  const NameTable<SignalId>& outer = caller_->names_.signals;
  const SignalId* id = renamed != nullptr ? outer.use(renamed->actual.name) : outer.find(formal.name.text);
  const Span where = renamed != nullptr ? renamed->actual.name.where : run_->subject.name.where;
  const std::string subject = fmt::format("the signal '{}' of the module '{}'", formal.name.text, module_.name.text);
  const std::vector<Remark> notes = {{formal.name.where, "its declaration"}};
  if (id == nullptr) {
    if (renamed == nullptr) error(where, subject + " is neither declared here nor renamed", notes);
    return new_signal(formal, Signal::Role::local);
  }
  const Signal& actual = shared_.program.signals[*id];
  const Type* type = formal.type ? typing_.type(*formal.type) : nullptr;
  if (!typing_.fits(type, actual.type)) {
    error(where, fmt::format("{} {}, but '{}' {}", subject, carrying(type), actual.name, carrying(actual.type)), notes);
  } else if (actual.role == Signal::Role::sensor && role != Signal::Role::sensor) {
    error(where, fmt::format("{} cannot stand for the sensor '{}'", subject, actual.name), notes);
  }
  return *id;
}

void ModuleCopy::declare_relation(const syntax::Relation& relation) {
  Program& program = shared_.program;
  std::vector<SignalId> inputs;
  for (const Name& name : relation.signals) {
    const SignalId* id = names_.signals.use(name);
    if (id == nullptr) continue;
    if (!program.signals[*id].is_input()) {
      error(name.where, fmt::format("a relation is between inputs, and '{}' is none", name.text));
    } else if (std::ranges::count(inputs, *id) != 0) {
      error(name.where, fmt::format("'{}' stands twice in this relation", name.text));
    } else {
      inputs.push_back(*id);
    }
  }
  if (inputs.size() != relation.signals.size()) return;
  if (relation.is_implication) {
    program.signals[inputs[0]].implies.push_back(inputs[1]);
    program.signals[inputs[1]].implied_by.push_back(inputs[0]);
  } else {
    for (const SignalId input : inputs) program.signals[input].exclusions.push_back(program.relations.size());
  }
  program.relations.push_back({relation.is_implication, std::move(inputs), relation.where});
}

}  // namespace ravel::esterel
