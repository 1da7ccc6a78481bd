// Seeded random programs over the interface of module_with.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace ravel::esterel {

// A signal, or its negation, conjunction or disjunction.
struct SignalTest {
  enum class Kind : std::uint8_t { signal, negation, conjunction, disjunction };
  Kind kind = Kind::signal;
  std::string signal = {};
  std::vector<SignalTest> operands = {};
};

// Berry's kernel of pure Esterel.
struct Kernel {
  enum class Kind : std::uint8_t {
    nothing,
    pause,
    exit,
    emit,
    present,
    suspend,
    suspended,
    sequence,
    parallel,
    loop,
    trap,
    signal,
  };
  Kind kind = Kind::nothing;
  std::vector<Kernel> parts = {};
  std::string signal = {};  // that is emitted or declared
  SignalTest test = {};
  int trap = 0;  // an outer trap has a smaller number
};

std::string to_source(const Kernel& statement);

// One body in two forms: with derived statements, and with each of those as the language's definition expands it.
struct RandomBody {
  std::string derived;
  Kernel kernel;
  bool has_counts = false;
};

// Pure, and without instantaneous loops. Many have causal loops.
RandomBody random_pure_body(unsigned seed);

// With variables, `pre` and valued signals, and with finitely many states. It sees of `?N` only `?N mod 2`, so that
// the domain -1..1 shows all that it can do.
std::string random_body_with_data(unsigned seed);

// The inputs of `count` instants.
std::vector<std::string> random_inputs(unsigned seed, unsigned count);

}  // namespace ravel::esterel
