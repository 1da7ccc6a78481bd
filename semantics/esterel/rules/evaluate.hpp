// The paper's `eval`, over known and symbolic values alike.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "semantics/core/model/symbolic_model.hpp"
#include "semantics/esterel/rules/handler.hpp"

namespace ravel::esterel {

// What expressions read. The rules and the machine each have their own.
class Operands {
 public:
  // Of a variable, a constant or Signal::held. No term if it is unset.
  virtual Term cell(CellId id) const = 0;
  // A signal's value in this instant, and no term if it is absent. Nothing, if the environment has yet to say.
  virtual std::optional<Term> current(SignalId id, Span where) = 0;
  // No term, if the environment has yet to say.
  virtual Term answer(const Question& question) = 0;
  // Whether a question is only noted for later, so that an evaluation may be tried and thrown away.
  virtual bool defers_questions() const = 0;

 protected:
  ~Operands() = default;
};

// The read of a value that was never set. It is an error, but compiled code goes on with whatever the cell holds. So
// the environment says what that is, and the cell keeps it.
struct UnsetRead {
  const Expression* read;
  CellId cell;
  Term value;
};

// What an evaluation has met on its way.
struct Incidents {
  std::vector<UnsetRead> unset_reads = {};
  std::vector<symbolic::Overflow> overflows = {};  // only where integers are mathematical
};

// The values of a signal in this instant so far. Their order is open, so integers overflow if they do in any order.
// `peak` tells that: it is the sum of the positive values, or the product of all but zeros, once there are two values.
struct Combined {
  Term value = {};
  Term peak = {};
};

// Where a method has no result, it has set `error`, or else the environment has yet to answer.
class Evaluation {
 public:
  Evaluation(const Semantics& semantics, Operands& operands)
      : semantics_(semantics), program_(semantics.program), operands_(operands) {}

  Term value(const Expression& expression);
  std::optional<bool> truth(Term condition);
  // The value of a combined signal that had `earlier` and is emitted with `later`.
  Combined combined(const Statement& emit, Combined earlier, Term later);
  // What the host sets the variables of a `call` to.
  std::optional<Terms> results(const Statement& call);
  // What a guard's count is after one more occurrence: 0 after the last. A count below 1 stands for 1.
  Term counted_down(CellId counter);

  std::string error;
  Span error_at;
  Incidents incidents;

 private:
  Term stored(const Expression& read, CellId cell);
  Term signal_value(const Expression& expression);
  Term call(const Expression& expression);
  Term chain(const Expression& expression);
  Term connective(Operator op, Term left, const Expression& right);
  Term apply(Operator op, const Type* type, Term left, Term right, Span where);
  Term apply_unbounded(Operator op, Term left, Term right, Span where);
  Term peak_after(const Statement& emit, Combined earlier, Term later);
  Term host(Term call, const Type* type, bool repeatable, Span where);
  Term fail(Span where, std::string message);

  const Semantics& semantics_;
  const Program& program_;
  Operands& operands_;
};

}  // namespace ravel::esterel
