#include "semantics/toolbus/rules/simple_atoms.hpp"

#include "semantics/toolbus/syntax/formats.hpp"

namespace ravel::toolbus {

// [tau]
void tau_step(Attempt& attempt, LocalTransitions& out) {
  out.step(attempt.finish(), [&] { return attempt.label(RuleName::tau, attempt.atom()); });
}

// [asg] A variable without a value is itself (value-2), so copying one passes on the lack of a value.
void assignment(Attempt& attempt, LocalTransitions& out) {
  const Expr& target = *attempt.node().target;
  const Expr& source = attempt.node().args[0];
  const Term value =
      source.kind == Expr::Kind::variable ? attempt.context()[source] : interpret(source, attempt.context());
  attempt.assign(target, value);
  out.step(attempt.finish(),
           [&] { return attempt.label(RuleName::asg, Symbol(":=")(target.name, value ? shown(value) : source.name)); });
}

// [printf] Its arguments are not evaluated.
void print_formatted(Attempt& attempt, LocalTransitions& out) {
  const Node& node = attempt.node();
  const Term format = attempt.required_argument(0);
  if (!format.is_string()) fail(node.args[0].span, "printf needs a string first, but gets " + shown_text(format));
  if (count_directives(format.as_string()) >= node.args.size()) {
    fail(node.span, "printf has too few arguments for the format " + to_text(format));
  }
  out.step(attempt.finish(), [&] {
    auto argument = node.args.begin();
    const auto next = [&] { return printed(sketch(*++argument, attempt.context())); };
    return attempt.label(RuleName::printf, print_event(apply_format(format.as_string(), next)));
  });
}

}  // namespace ravel::toolbus
