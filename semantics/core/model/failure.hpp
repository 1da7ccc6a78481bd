// How a rule says that its step cannot be completed. The language catches it, and hands the fault to its Collector.
#pragma once

#include <exception>
#include <string>

#include "semantics/core/model/step.hpp"

namespace ravel {

class Failure : public std::exception {
 public:
  explicit Failure(Fault cause) : fault(std::move(cause)) {}
  const char* what() const noexcept override { return fault.message.c_str(); }

  Fault fault;
};

// Where the semantics is undefined.
[[noreturn]] inline void fail(Span where, std::string message) {
  throw Failure({Fault::Kind::error, std::move(message), where});
}

[[noreturn]] inline void reach_limit(Span where, std::string message) {
  throw Failure({Fault::Kind::limit, std::move(message), where});
}

}  // namespace ravel
