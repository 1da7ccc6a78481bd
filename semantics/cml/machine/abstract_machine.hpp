// Runs compiled code on values of which parts are unknown. It serves guesses at what a thread is for, and no rule.
#pragma once

#include <map>
#include <vector>

#include "semantics/cml/machine/machine.hpp"

namespace ravel::cml {

inline const Term unknown = Term::constant("%unknown");
// An unknown number or list that a loop may be counting by.
inline const Term unknown_count = Term::constant("%unknown-count");
inline bool is_unknown(Term value) { return value == unknown || value == unknown_count; }

// One way in which a thread may go on.
struct AbstractRun {
  struct Call {
    Address address;
    Address site;
    std::vector<Term> registers;
    // If it is, or took the place of, a call of a recursive function of the user's: that function, and the clock then.
    std::optional<FunctionId> loop = {};
    std::uint32_t since = 0;
  };
  std::vector<Call> calls;                           // the innermost last; none once the thread has ended
  std::uint32_t clock = 1;                           // it advances with each such call, and each new channel or cell
  std::map<FunctionId, std::uint32_t> entries = {};  // since the last wait

  const Instruction& at(const Program& program) const { return program.code[calls.back().address]; }
  Term fetch(const Operand& operand) const;
  // Gives the instruction that it is at this value.
  void yield(const Program& program, Term value);
  // The places in the user's code that it is in, as a set.
  std::vector<Address> places(const Program& program) const;
};

// Whether it is a recursive function of the user's, or takes a further argument of a curried one.
bool is_loop(const Program& program, FunctionId function);

// When a channel or a cell that an AbstractRun has made was made; 0 for any other value.
std::uint32_t time_of_making(Term value);

class AbstractMachine {
 public:
  // Why `advance` has stopped.
  enum class Stop : std::uint8_t {
    effect,       // at an access or an effect, which the caller must carry out
    fork,         // at a test of an unknown value
    loop,         // it has just entered a recursive function of the user's
    loop_result,  // it is about to return from one
    end,          // the thread has ended, or the fuel has
  };

  explicit AbstractMachine(const Program& program) : program_(program) {}

  AbstractRun thawed(const FrameLayout& layout, Term stack) const;
  // False if nothing is known of the function.
  bool enter(AbstractRun& run, Term function, Term argument) const;
  Stop advance(AbstractRun& run);
  // After `Stop::loop_result`.
  void give_back(AbstractRun& run, Term value) const;

 private:
  std::optional<Stop> execute(AbstractRun& run, const Instruction& instruction) const;
  std::optional<Stop> call(AbstractRun& run, const Instruction& instruction) const;
  void raise(AbstractRun& run, Term packet) const;
  Term value_of(AbstractRun& run, const Instruction& instruction) const;

  const Program& program_;
  std::size_t fuel_ = 200'000;  // instructions, for all runs together
};

}  // namespace ravel::cml
