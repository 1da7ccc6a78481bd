// What the names of one copy of a module stand for.
#pragma once

#include <fmt/format.h>

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/text/diagnostics.hpp"
#include "semantics/esterel/syntax/kernel/program.hpp"
#include "semantics/esterel/syntax/tree.hpp"

namespace ravel::esterel {

// The names of one kind of thing. An inner declaration hides an outer one.
template <class Meaning>
class NameTable {
 public:
  NameTable(std::string_view what, Diagnostics& diagnostics) : what_(what), diagnostics_(diagnostics) {}

  // Names that are declared together have the same `group`, and must differ.
  void declare(const Name& name, Meaning meaning, const void* group = nullptr) {
    std::vector<Entry>& entries = entries_[name.text];
    if (!entries.empty() && entries.back().group == group) {
      if (const Span first = entries.back().where) {
        diagnostics_.error(name.where, fmt::format("the {} '{}' is declared twice", what_, name.text),
                           {{first, "its first declaration"}});
      } else {
        diagnostics_.error(name.where, fmt::format("the {} '{}' is built in", what_, name.text));
      }
    }
    entries.push_back({std::move(meaning), name.where, group});
  }

  void forget(const std::vector<syntax::Declared>& all) {
    for (const syntax::Declared& declared : all) {
      const auto found = entries_.find(declared.name.text);
      found->second.pop_back();
      if (found->second.empty()) entries_.erase(found);
    }
  }

  const Meaning* find(const std::string& name) const {
    const auto found = entries_.find(name);
    return found == entries_.end() ? nullptr : &found->second.back().meaning;
  }

  // Like `find`, but reports a name that is unknown.
  const Meaning* use(const Name& name) const {
    const Meaning* meaning = find(name.text);
    if (meaning == nullptr) {
      diagnostics_.error(
          name.where, fmt::format("the {} '{}' is not declared{}", what_, name.text, did_you_mean(name.text, all())));
    }
    return meaning;
  }

  std::vector<std::string> all() const {
    std::vector<std::string> names;
    for (const auto& entry : entries_) names.push_back(entry.first);
    return names;
  }

 private:
  struct Entry {
    Meaning meaning;
    Span where;
    const void* group;
  };

  std::string_view what_;
  Diagnostics& diagnostics_;
  std::map<std::string, std::vector<Entry>> entries_;
};

// A function, procedure or task.
struct Routine {
  Function function;
  std::vector<const Type*> references = {}, parameters = {};
  const Type* result = nullptr;

  bool has_signature_of(const Routine& other) const {
    return references == other.references && parameters == other.parameters && result == other.result;
  }
};

struct Trap {
  const Statement* statement;
  SignalId flag;  // that an exit emits; no_signal for a pure trap without handlers
};

struct Names {
  Names(const Program& program, Diagnostics& diagnostics);

  NameTable<const Type*> types;
  NameTable<Expression> constants;
  NameTable<CellId> variables;
  NameTable<Routine> functions, procedures, tasks;
  NameTable<SignalId> signals;
  NameTable<Trap> traps;
  NameTable<SignalId> handled;  // the traps whose handlers are being read
};

inline Names::Names(const Program& program, Diagnostics& diagnostics)
    : types("type", diagnostics),
      constants("constant", diagnostics),
      variables("variable", diagnostics),
      functions("function", diagnostics),
      procedures("procedure", diagnostics),
      tasks("task", diagnostics),
      signals("signal", diagnostics),
      traps("trap", diagnostics),
      handled("handled trap", diagnostics) {
  for (const Type& type : program.types) {
    if (type.base >= Type::Base::host) break;
    types.declare({type.name, {}}, &type);
  }
  signals.declare({"tick", {}}, tick_signal);
}

}  // namespace ravel::esterel
