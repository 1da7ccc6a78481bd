#include "semantics/core/model/step.hpp"

namespace ravel {
namespace {

Symbol print_symbol() {
  static const Symbol print("print");
  return print;
}

}  // namespace

Term print_event(std::string_view text) { return print_symbol()(Term::string(text)); }

std::string output_of(const Label& label) {
  std::string output;
  for (const Term event : label.events) {
    if (event.is(print_symbol()) && event.size() == 1 && event[0].is_string()) output += event[0].as_string();
  }
  return output;
}

}  // namespace ravel
