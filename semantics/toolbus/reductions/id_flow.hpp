// Which ids, and which ordinary numbers, each variable and each term of a script may hold.
#pragma once

#include <cstdint>
#include <vector>

#include "semantics/toolbus/rules/program.hpp"
#include "semantics/toolbus/syntax/flows.hpp"
#include "semantics/toolbus/syntax/typing.hpp"

namespace ravel::toolbus {

// Upper bounds on numbers.
inline constexpr std::int64_t no_number = -1;
inline constexpr std::int64_t every_number = INT64_MAX;

// What may stand anywhere inside a value.
struct IdContent {
  bool has_pid = false;
  bool has_tool = false;
  std::int64_t integer = no_number;      // the greatest integer that did not come from `create` or `process-id`
  std::int64_t tool_number = no_number;  // the greatest N in a term `calc(N)` that the script has put together itself

  bool has_ids() const { return has_pid || has_tool; }
  IdContent& operator|=(const IdContent& other);
  friend bool operator==(const IdContent&, const IdContent&) = default;
};

// Whether this is the application of a tool's name to one argument, as the id of a tool is.
bool looks_like_tool_id(const Facts& facts, Term term);
bool is_written_tool_id(const Facts& facts, const Expr& expr);
// Of a value that holds no id.
IdContent content_of_value(const Facts& facts, Term value);

class IdFlow {
 public:
  IdFlow(const Program& program, const Script& of);

  const IdContent& of(Index variable) const { return contents_[variable]; }
  IdContent of(const Expr& expr, Usage usage = Usage::substituted) const;
  // Whether the variable may be given the bare number of a tool, as a formal of its model may.
  bool takes_tool_number(Index variable) const;

  const Script& script;
  const Flows flows;

 private:
  void add_foreign_values();
  void add_tool_numbers();
  void propagate();
  IdContent of(const Source& source, Term type) const;
  IdContent supplied(Term type) const;
  IdContent within_type(IdContent content, const Variable& variable) const;

  const Program& program_;
  const std::vector<Term> id_types_;  // the tools whose type has no other values than `calc(N)`
  std::vector<IdContent> contents_;   // by variable
};

}  // namespace ravel::toolbus
