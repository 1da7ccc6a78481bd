// Deciding checks for all values of the inputs at once.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "checker/check.hpp"

namespace ravel::symbolic {

struct SymbolicOptions {
  // The longest trace to look for. Without it, the length and the solver's effort grow together, up to a fixed
  // point or to the timeout.
  std::optional<std::size_t> depth = {};
  bool wants_queries = false;
  // Whether `error` may hold, under an assumption, though very large inputs or a very long run could overflow.
  bool may_assume_no_remote_overflow = false;
  // False for a caller that takes only traces, and no verdict: `error` is then about mathematical integers.
  bool looks_for_overflow = true;
};

// What holds of the data between two instants, while the program waits at these places.
struct InvariantPart {
  std::vector<Span> places;
  std::string formula;
};

struct SymbolicReport {
  CheckReport report;  // its states are the control states, and its transitions the paths through an instant
  std::vector<std::string> assumptions = {};
  std::map<std::string, std::vector<InvariantPart>> invariants = {};  // by check; a part without places is for all
  std::string queries = {};                                           // in SMT-LIB 2
};

// The model must be Reactive and a SymbolicModel. Throws InputError at data that Z3 is not asked about.
SymbolicReport check_symbolic(const Model& model, const CheckRequest& request, const SymbolicOptions& options = {});

// "Z3 4.8.12"
std::string solver_name();

}  // namespace ravel::symbolic
