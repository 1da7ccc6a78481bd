// A configuration as people read it, in traces, deadlock reports and the stepper.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "semantics/core/text/source.hpp"

namespace ravel {

// One thing that a process is ready for.
struct Wait {
  std::string what;  // with values: "snd-msg(take, 1)"
  Span where;
  std::string why = {};  // what holds it back, where that is more than the lack of a partner
};

struct Binding {
  std::string name;
  std::string value;
  friend bool operator==(const Binding&, const Binding&) = default;
};

struct ProcessView {
  enum class Status : std::uint8_t {
    live,
    ended,
    passive,  // holds state and is never deadlocked: a cell, a tool, the clock
  };
  std::string name;  // as in Label::processes
  Status status = Status::live;
  std::vector<Wait> waits = {};
  std::vector<Binding> variables = {};  // a trace shows those that a step changes
};

// A stream between two processes, for languages that are drawn as a network.
struct LinkView {
  std::string from, from_port;
  std::string to, to_port;
  std::vector<std::string> contents = {};
};

struct StateView {
  std::vector<ProcessView> processes;
  std::vector<LinkView> links = {};
  std::optional<std::string> result = {};  // the program's value, once it has one
};

}  // namespace ravel
