// Problems of any size, for Ravel and for SPIN. Each has about 3^size states.
#pragma once

#include <string>

namespace ravel::bench {

struct Problem {
  std::string file_name;
  std::string text;
  double states;
  std::string rendezvous_promela;  // says what `text` says; empty if `tuned_promela` does that already
  std::string tuned_promela;       // the same states, from shared variables and d_step
};

// Philosophers who pick up the lower of their two forks first.
Problem philosophers(int size);
// The same script, with all its forks before all its diners.
std::string philosophers_by_kind(int size);
// The same table in CML, where laying it adds states.
Problem philosophers_sml(int size);
// Bits that move through a row of one-place buffers.
Problem pipeline(int size);
// One process that counts in three variables, so that no component is ever met in two states.
Problem counters(int size);
// Philosophers who all pick up their left fork first, and so can deadlock.
std::string careless_philosophers(int size);
// Clients that visit one server for ever.
std::string clients_of_a_server(int clients);
// Pairs of processes that talk only to each other.
std::string independent_pairs(int pairs);

}  // namespace ravel::bench
