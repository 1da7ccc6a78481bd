#include "semantics/cml/machine/compiler/scope.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace ravel::cml {
namespace {

// Structures of the Basis, CML and SML/NJ that the library lacks, so that they are refused and not called unknown.
constexpr auto unsupported_structures = std::to_array<std::string_view>(
    {"ArraySlice",   "Atom",           "AtomMap",         "AtomTable",   "BinIO",           "Byte",
     "CharArray",    "CharArraySlice", "CharVectorSlice", "Compiler",    "Control",         "Date",
     "DynamicArray", "Format",         "HashString",      "HashTable",   "INetSock",        "Int31",
     "Int32",        "Int64",          "IntHashTable",    "LargeWord",   "ListFormat",      "MLton",
     "NetHostDB",    "OS.FileSys",     "OS.IO",           "OS.Path",     "PolyML",          "Posix",
     "Rand",         "RealArray",      "SMLofNJ.Cont",    "Signals",     "Socket",          "TextIO.StreamIO",
     "Thread",       "Unix",           "Unsafe",          "VectorSlice", "Word31",          "Word32",
     "Word64",       "Word8",          "Word8Array",      "Word8Vector", "Word8VectorSlice"});

template <class Value>
void add_all(ByName<Value>& to, const ByName<Value>& later, const NameSet* only) {
  for (const auto& [name, value] : later) {
    if (only == nullptr || only->contains(name)) to.insert_or_assign(name, value);
  }
}

template <class Value>
void append_names(std::vector<std::string>& names, const ByName<Value>& from) {
  for (const auto& entry : from) names.push_back(entry.first);
}

}  // namespace

void Environment::add(const Environment& later, const NameSet* only) {
  add_all(values, later.values, only);
  add_all(structures, later.structures, only);
  add_all(datatypes, later.datatypes, nullptr);
  add_all(signatures, later.signatures, nullptr);
}

Environment Scope::leave() {
  Environment left = std::move(levels_.back());
  levels_.pop_back();
  return left;
}

template <class Value>
std::string Scope::suggestion(ByName<Value> Environment::*kind, std::string_view name) const {
  std::vector<std::string> known;
  for (const Environment& level : levels_) append_names(known, level.*kind);
  return did_you_mean(name, known);
}

std::string Scope::why_unbound(const std::string& name) const {
  if (name == "use") return "'use' is not supported; name all the files on the command line, in order";
  for (const std::string_view home : {"CML", "SyncVar", "RunCML"}) {
    if (find_value(fmt::format("{}.{}", home, name)) == nullptr) continue;
    return fmt::format("'{0}' is not defined; write '{1}.{0}', or 'open {1}'", name, home);
  }
  return fmt::format("'{}' is not defined{}", name, suggestion(&Environment::values, name));
}

const Meaning* Scope::value(const Identifier& name) const {
  if (const Meaning* found = find_value(name.text)) return found;
  const std::size_t dot = name.text.rfind('.');
  if (dot == std::string::npos) {
    diagnostics_.error(name.span, why_unbound(name.text));
  } else if (const Structure* outer = structure({name.text.substr(0, dot), name.span})) {
    std::vector<std::string> members;
    append_names(members, outer->members->values);
    const char* cause = outer->is_users ? "is not defined" : "is not supported";
    diagnostics_.error(name.span,
                       fmt::format("'{}' {}{}", name.text, cause, did_you_mean(name.text.substr(dot + 1), members)));
  }
  return nullptr;
}

const Structure* Scope::structure(const Identifier& name) const {
  if (const Structure* found = find(&Environment::structures, name.text)) return found;
  const auto refused = std::ranges::find_if(unsupported_structures, [&](std::string_view each) {
    return (name.text + ".").starts_with(std::string(each) + ".");
  });
  diagnostics_.error(name.span, refused != unsupported_structures.end()
                                    ? fmt::format("the structure '{}' is not supported", *refused)
                                    : fmt::format("the structure '{}' is not defined{}", name.text,
                                                  suggestion(&Environment::structures, name.text)));
  return nullptr;
}

std::shared_ptr<const NameSet> Scope::exported_by(const Signature& signature) const {
  if (!signature.is_complete) return nullptr;
  auto names = std::make_shared<NameSet>(signature.names.begin(), signature.names.end());
  for (const std::string& included : signature.included) {
    const auto* found = find(&Environment::signatures, included);
    if (found == nullptr || *found == nullptr) return nullptr;
    names->insert((*found)->begin(), (*found)->end());
  }
  return names;
}

}  // namespace ravel::cml
