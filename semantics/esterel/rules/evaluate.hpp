// The paper's `eval`, over known and symbolic values alike.
#pragma once

#include <optional>
#include <string>

#include "semantics/esterel/machine/memory.hpp"

namespace ravel::esterel {

// Reads a memory and never changes it. Where a method has no result, it has set `question` or `error`.
class Evaluation {
 public:
  // Without `bounded`, integers are mathematical.
  Evaluation(const Program& program, const Memory& memory, bool bounded)
      : program_(program), memory_(memory), bounded_(bounded) {}

  Term value(const Expression& expression);
  std::optional<bool> truth(Term condition);
  Term apply(Operator op, const Type* type, Term left, Term right, Span where);
  Term host(Term call, const Type* type, bool repeatable, Span where);
  // Whether the environment has said all that it has to say of this signal.
  bool received(SignalId id, Span where);

  Question question;
  std::string error;
  Span error_at;

 private:
  Term signal_value(const Expression& expression);
  Term call(const Expression& expression);
  Term chain(const Expression& expression);
  Term connective(Operator op, Term left, const Expression& right);
  Term answer_to(const Question& asked);
  Term fail(Span where, std::string message);

  const Program& program_;
  const Memory& memory_;
  bool bounded_;
};

}  // namespace ravel::esterel
