// The static semantics of version 1.0, in the order in which it is checked.
#pragma once

#include "semantics/core/text/diagnostics.hpp"
#include "semantics/manifold/syntax/v1/program.hpp"

namespace ravel::manifold::v1 {

// The reserved names (5.15) and the built-in processes (section 9).
void add_prelude(Program& program);
// Signatures, kinds of process, and what `import` and `export` link. `start` is where to report a missing `main`.
void link_definitions(Program& program, Span start, Diagnostics& diagnostics);
// The declarative statements (5.8).
void declare_names(Program& program, Diagnostics& diagnostics);
// What each node stands for, and whether it may stand there.
void check_actions(Program& program, Definition& definition, const Sources& sources, Diagnostics& diagnostics);
// Labels, and the sources that each block listens to. The actions must have been checked.
void check_blocks(Program& program, Definition& definition, Diagnostics& diagnostics);
void check_pragmas(const Program& program, Diagnostics& diagnostics);

// [5.5] The one of `candidates` that the actual parameters select.
std::optional<Index> select_overload(const Program& program, const Node& call, const std::vector<Index>& candidates,
                                     Diagnostics& diagnostics);
// Whether the actual parameters suit the signature, if need be after conversion.
bool accepts(const Program& program, const Signature& signature, std::span<const Index> actuals, bool is_atomic);
// "worker(process, event)"
std::string call_text(const Program& program, std::string_view functor, std::span<const Index> actuals);

// "'x' is not declared", with a suggestion.
std::string undeclared(const Program& program, const Definition& inside, const std::string& name);
// "; did you mean ...?", or nothing.
std::string suggest_functor(const Program& program, Index file, const std::string& name);

Index add_entity(Program& program, Entity entity);
// The entity of a new event that every instance shares. The events of section 9 may be declared, and stay what they
// are.
Index add_event(Program& program, const Name& name);

}  // namespace ravel::manifold::v1
