// The rules between an Environment and a Record: it answers their questions, and is told of their steps.
#pragma once

#include <cstddef>
#include <vector>

#include "semantics/esterel/rules/environment.hpp"
#include "semantics/esterel/rules/faults.hpp"
#include "semantics/esterel/rules/instant.hpp"

namespace ravel::esterel {

// Which of the environment's answers each question gets. The instant is run again for each combination.
class Choices {
 public:
  Term choose(const Program& program, Environment& environment, const Question& question, const Record& record);
  // Goes on to the next combination, depth first. False after the last.
  bool advance();

 private:
  struct Choice {
    Terms answers;
    std::size_t taken = 0;
  };

  std::vector<Choice> path_;
  std::size_t depth_ = 0;
};

// One run of one instant.
class Rewriting final : private Handler {
 public:
  // `before` has the values that the instant starts with, those of the constants among them.
  Rewriting(const Semantics& semantics, Stat program, Record before, Environment& environment, Choices& choices);

  // Has the environment decide all that is on the agenda.
  void ask(const Agenda& agenda);
  // Rewrites as far as the schedule permits. `listen` may be empty.
  void run(const Schedule& schedule, const StepListener& listen = {});
  // After a run without restrictions.
  std::vector<Fault> finish();

  const Context& context() const { return context_; }
  Stat program() const { return program_; }
  const Record& record() const { return record_; }
  const std::vector<Span>& trail() const { return trail_; }

 private:
  Term answer(const Question& question) override;
  void note(const Step& step);
  void note_stops(Stat stat);
  void note_expansion(Stat stat);

  Context context_;
  Stat program_;
  Record record_;
  Environment& environment_;
  Choices& choices_;
  FailedThreads failures_;
  std::vector<Span> trail_;
};

}  // namespace ravel::esterel
