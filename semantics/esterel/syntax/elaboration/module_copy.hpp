// Turns one copy of a module into kernel statements.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "semantics/esterel/syntax/elaboration/typing.hpp"
#include "semantics/esterel/syntax/kernel/builder.hpp"

namespace ravel::esterel {

// What all the copies of modules in a program share.
struct Elaboration {
  Program& program;
  Diagnostics& diagnostics;
  const std::map<std::string, const syntax::Module*>& modules;
  const std::map<std::string, std::string>& definitions;  // -D
  bool expands_runs;                                      // else only the interface of each `run` is checked

  std::map<std::string, const Type*> host_types = {};
  std::map<std::pair<std::string, const Type*>, CellId> open_constants = {};
  std::vector<std::pair<const Type*, Term>> defined_values = {};  // that -D has given
  std::map<SignalId, Expression> initial_values = {};
  std::map<std::string, std::int64_t> copies = {};      // by the name of an instance
  std::map<std::string, std::int64_t> call_sites = {};  // by the name of a question to the host
};

class ModuleCopy {
 public:
  // The main module.
  ModuleCopy(Elaboration& shared, const syntax::Module& module) : ModuleCopy(shared, module, nullptr, nullptr) {}

  Statement* elaborate();

 private:
  // The module that `caller` names in the statement `run`.
  ModuleCopy(Elaboration& shared, const syntax::Module& module, ModuleCopy* caller, const syntax::Statement* run);

  Builder at(Span where) const { return {shared_.program, instance_, where}; }
  void error(Span where, std::string message, std::vector<Remark> notes = {}) const {
    shared_.diagnostics.error(where, std::move(message), std::move(notes));
  }

  // interface.cpp
  void declare_interface();
  void check_renamings() const;
  const syntax::Renaming* renaming(syntax::Entity entity, const Name& formal) const;
  void declare_type(const Name& name);
  void declare_constant(const syntax::Declared& constant);
  Expression open_constant(const Name& name, const Type* type);
  void declare_routine(const syntax::Declaration& declaration);
  std::vector<std::optional<Expression>> initial_values(const std::vector<const syntax::Declared*>& signals);
  SignalId new_signal(const syntax::Declared& declared, Signal::Role role);
  SignalId actual_signal(const syntax::Declared& formal, Signal::Role role);
  void declare_relation(const syntax::Relation& relation);

  // statements.cpp
  Statement* statement(const syntax::Statement& source);
  Statement* optional_statement(const std::vector<syntax::Statement>& source);
  Statement* simple(const syntax::Statement& source);
  Statement* emission(const syntax::Statement& source, SignalId signal);
  Statement* emit(const syntax::Statement& source);
  Statement* exit(const syntax::Statement& source);
  Statement* call(const syntax::Invocation& invocation, const NameTable<Routine>& table, Span where);
  Statement* parallel(const syntax::Statement& source);
  void check_sharing(const std::vector<std::size_t>& branch_starts) const;
  Statement* conditional(const syntax::Statement& source);
  std::vector<Delay> delays(const syntax::Statement& source);
  Statement* preemption(const syntax::Statement& source);
  Statement* exec(const syntax::Statement& source);

  // scopes.cpp
  Statement* variables(const syntax::Statement& source);
  std::vector<SignalId> local_signals(const syntax::Statement& source, Signal::Role role);
  Statement* initialised(const std::vector<SignalId>& signals, Statement* body);
  Statement* signals(const syntax::Statement& source);
  Statement* trap(const syntax::Statement& source);
  Statement* run(const syntax::Statement& source);

  Elaboration& shared_;
  const syntax::Module& module_;
  ModuleCopy* caller_;
  const syntax::Statement* run_;
  std::size_t instance_;
  Names names_;
  Typing typing_;
  std::vector<SignalId> interface_;
};

}  // namespace ravel::esterel
