#include "checker/hangs/hang.hpp"

#include <fmt/core.h>

namespace ravel {

Diagnostic warning_of(const Excused& excused) {
  return {Diagnostic::Severity::warning, excused.where,
          fmt::format("may-block excuses {}, but it can be stuck here in the middle of a request; "
                      "--checks hang without may-block shows how",
                      to_text(excused.process.definition))};
}

}  // namespace ravel
