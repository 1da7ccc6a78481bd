// The results that a pin holds.
#pragma once

#include <cstdint>
#include <functional>

#include "checker/check.hpp"
#include "checker/files/json.hpp"
#include "checker/program.hpp"

namespace ravel::regression {

// A program with its specification, and what is asked of it.
struct TestSubject {
  Program program;  // its model is built as each result needs it
  CheckRequest request;
  std::function<void()> after_search;  // as in equivalence::GraphRequest
};

// The member "verdicts" of a pin.
Json measure_verdicts(TestSubject& subject);

// The other members of a pin of this format. None of them depends on threads or term ids.
// Null if the graph outgrows `give_up_at` states.
Json measure_results(TestSubject& subject, int format, std::uint64_t give_up_at);

}  // namespace ravel::regression
