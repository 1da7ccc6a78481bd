// A hang: processes in the middle of something that can never move again, for one cause.
#pragma once

#include <vector>

#include "semantics/core/model/model.hpp"

namespace ravel {

// A process that would hang in the middle of a request, had may-block not named it.
struct Excused {
  Unfinished process;
  Span where;

  // One warning serves all of a definition that wait at one place.
  friend bool operator<(const Excused& one, const Excused& other) {
    return std::pair(one.where, one.process.definition.head().name()) <
           std::pair(other.where, other.process.definition.head().name());
  }
};

struct Hang {
  // First those of the cause, then those who wait for them. It leaves out those that may-block names.
  std::vector<Unfinished> stuck;
  // Where those of the cause wait: a cycle, or the one at the end of a chain. Each once, the principal one first.
  std::vector<Span> places;
  std::vector<Excused> excused = {};
};

Diagnostic warning_of(const Excused& excused);

}  // namespace ravel
