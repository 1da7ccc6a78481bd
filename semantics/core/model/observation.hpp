// What is observed of a program, and how a model shows it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/model/model.hpp"

namespace ravel {

// What a property asks about a state.
struct StateName {
  // `W[2].In` is {"", "W", 2, "In"}; `ended(P)` is {"ended", "P"}; `!x` is {"!", "x"}; `?S` is {"?", "S"};
  // `P@e` is {"@", "P", 1, "e"}; `S` is {"", "S"}. The member of `A.B.c` is "B.c".
  std::string function;
  std::string subject;
  std::int64_t instance = 1;
  std::string member = {};

  friend bool operator==(const StateName&, const StateName&) = default;
};

// All that anyone will look at. A model is told of it when it is built, so that its reductions can keep it.
struct Observed {
  // Each once, and each known to Vocabulary::probe.
  std::vector<StateName> names = {};
  // The constants that properties compare names with. A `wildcard()` stands for a part that is not constant.
  std::vector<Term> constants = {};
  // Those of `names` that properties calculate with, or order against anything but a constant.
  std::vector<StateName> calculated = {};
  // Those that stand in a comparison whose two sides both read a name.
  std::vector<StateName> equated = {};
  // Event patterns (see patterns.hpp), each once. Printed text is the event `print("text")`.
  std::vector<Term> patterns = {};
  // A definition such as `Fork`, or one process such as `Fork[2]`.
  std::vector<std::string> may_block = {};
  // All that is printed, in its order.
  bool output = false;
  // Every event, as in a graph that is drawn, compared or pinned: an instant branches on every input. Ids that events
  // merely show may still be reused, or such graphs would have no end.
  bool every_event = false;
  // The status with which the program ends.
  bool exit_status = false;
  // Who waits for whom among the processes that can never move again, as the check `hang` asks.
  bool hangs = false;
  // Which processes could move and do not, as a temporal property under fairness asks.
  bool fairness = false;
  // The same under weak fairness, which also asks whether they could move all the time.
  bool weak_fairness = false;
  // Who can still move while another process is stuck, as `partial-deadlock` asks.
  bool last_steps = false;
  // Unless it is 0, a tick must divide this many milliseconds, so that two programs can share a time scale.
  std::int64_t tick_divides = 0;

  // Adds what this lacks.
  void add(const Observed& more);
};

// What a Model also implements if properties can read its states.
class Observation {
 public:
  virtual ~Observation() = default;

  // The value (see readings.hpp) of an observed name's probe if this component holds it, else no term. Where no
  // component does, the probe is unset: false as a condition, and false in any comparison. A process that exists
  // answers `ended` with true or false.
  virtual Term read(Term probe, Term component) const = 0;
  // False if no step ever has Label::readings, which spares a search for state properties the making of labels.
  virtual bool steps_have_readings() const { return true; }
};

// Null if properties can read nothing of the model's states.
inline const Observation* as_observation(const Model& model) { return dynamic_cast<const Observation*>(&model); }

}  // namespace ravel
