// The paper's memories ρ and σ, and the closures that hold their local parts.
#pragma once

#include <boost/container/flat_map.hpp>
#include <functional>
#include <span>

#include "semantics/esterel/rules/handler.hpp"
#include "semantics/esterel/rules/resumption.hpp"

namespace ravel::esterel {

struct SignalState {
  bool is_emitted = false;  // control has reached an emission, whose value may be yet to come
  bool is_settled = false;  // nothing can emit it any more: the paper's tag "readable"
  bool is_clashed = false;  // it has two values, and no way to combine them
  bool was_present = false;
  Term value = {};  // that has been emitted in this instant
  Term held = {};   // from an earlier instant, or from its declaration
  Term peak = {};   // see Combined
};

struct Memory {
  boost::container::flat_map<CellId, Term> variables = {};         // ρ; no term for one that is unset
  boost::container::flat_map<SignalId, SignalState> signals = {};  // σ
};

// --- Closures.

// mk_env: [ρ, stat] with each variable unset, and [[σ, stat]] with each signal absent so far.
Stat var_closure(std::uint32_t source, std::span<const CellId> cells, Stat body);
Stat signal_closure(std::uint32_t source, std::span<const SignalId> signals, Stat body);
// unclose: the memory in which the body of `stat` runs. It is `memory` itself unless `stat` is a closure.
Memory unclose(Memory memory, Stat stat);
// local_values: the closure, with the values that `inner` gives its own variables or signals.
Stat local_values(const Memory& inner, Stat closure);
// remove_link: `inner` without those.
Memory remove_links(Memory inner, Stat closure);

// `change` gives the new value of a variable, or of what a signal holds from earlier instants. No term unsets it.
using CellChange = std::function<Term(CellId cell, Term value)>;
// Applies it to each such value in each closure.
Stat map_cells(const Program& program, Stat stat, const CellChange& change);

// --- Reading and writing.

Memory update(const Program& program, Memory memory, CellId cell, Term value);
// Of a variable, or of Signal::held. No term if it is unset.
Term value_in(const Program& program, const Memory& memory, CellId cell);

// The value that the signal has in this instant so far, from the program or from the environment. No term if none.
Term current_value(const Context& context, const Memory& memory, SignalId id, Span where);

// The read access discipline. By potentials a signal may be tested only once it is settled, and constructively also
// once it is present. Its value may be read only once it is settled.
Truth sig_presence(const Context& context, const Memory& memory, const Expression& test);
bool is_readable(const Memory& memory, const ValueRead& read);

}  // namespace ravel::esterel
