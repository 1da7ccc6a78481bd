#include "semantics/toolbus/rules/simple_atoms.hpp"

#include "semantics/core/scanner.hpp"

namespace ravel::toolbus {
namespace {

// `%%` is a percent sign, and `%` with any letter prints the next term.
template <class NextArgument>
std::string apply_format(std::string_view format, NextArgument next_argument) {
  std::string text;
  for (std::size_t at = 0; at < format.size(); ++at) {
    const char after = format[at] == '%' && at + 1 < format.size() ? format[at + 1] : '\0';
    text += is_letter(after) ? next_argument() : std::string(1, format[at]);
    if (is_letter(after) || after == '%') ++at;
  }
  return text;
}

}  // namespace

// [tau]
void tau_step(Attempt& attempt, Moves& out) {
  out.step(attempt.finish(), [&] { return attempt.label(Rules::tau, attempt.atom()); });
}

// [asg] A variable without a value is itself (value-2), so copying one passes on the lack of a value.
void assignment(Attempt& attempt, Moves& out) {
  const Expr& target = *attempt.node().target;
  const Expr& source = attempt.node().args[0];
  const Term value =
      source.kind == Expr::Kind::variable ? attempt.context()[source] : interpret(source, attempt.context());
  attempt.assign(target, value);
  out.step(attempt.finish(),
           [&] { return attempt.label(Rules::asg, Symbol(":=")(target.name, value ? shown(value) : source.name)); });
}

// [printf] Its arguments are not evaluated.
void print_formatted(Attempt& attempt, Moves& out) {
  const Node& node = attempt.node();
  const Term format = attempt.required_argument(0);
  if (!format.is_string()) fail(node.args[0].span, "printf needs a string first, but gets " + shown_text(format));
  if (count_directives(format.as_string()) >= node.args.size()) {
    fail(node.span, "printf has too few arguments for the format " + to_text(format));
  }
  out.step(attempt.finish(), [&] {
    auto argument = node.args.begin();
    const auto next = [&] { return printed(sketch(*++argument, attempt.context())); };
    return attempt.label(Rules::printf, print_event(apply_format(format.as_string(), next)));
  });
}

std::size_t count_directives(std::string_view format) {
  std::size_t count = 0;
  apply_format(format, [&] { return std::to_string(++count); });
  return count;
}

}  // namespace ravel::toolbus
