// One model against its pin.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "checker/regression/results.hpp"

namespace ravel::regression {

struct Tested {
  enum class Status : std::uint8_t { same, changed, unpinned, orphaned, invalid };
  std::string file;
  Status status = Status::same;
  std::vector<std::string> changes = {};
  int format = 0;                  // of the pin; 0 if there is none
  bool is_complete = true;         // else a limit cuts the graph off, and the pin does not hold all of the behaviour
  std::uint64_t pinned_steps = 0;  // of a graph that is cut off: each run is pinned for so many
  std::optional<std::string> update = {};  // the text with which to replace the pin

  bool passes() const { return status == Status::same || update.has_value(); }
};

// Reads the model with the options of its pin, and with these.
using SubjectLoader = std::function<TestSubject(Format1Options implied)>;

// `pin` is null if the model has none. It is judged as it was made, and an update is of the present format.
Tested test_model(const std::string& model, const Json& pin, const SubjectLoader& load, bool updates);

}  // namespace ravel::regression
