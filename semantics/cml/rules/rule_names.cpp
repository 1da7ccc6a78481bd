#include "semantics/cml/rules/rule_names.hpp"

#include <array>

namespace ravel::cml {

std::span<const Rule> rule_table() {
  static constexpr auto all = std::to_array<Rule>({
      {"spawn", "B.3.1", "spawn v starts a thread that runs v ()"},
      {"nack", "B.3.1", "a synchronisation sets the conditions of the events that were not chosen"},
      {"rendezvous", "B.3.3", "a send and a receive on one channel, in two threads, match"},
      {"condition", "B.3.3", "a condition that is set matches"},
      {"choice-left", "B.3.3", "a choice matches by its left event"},
      {"choice-right", "B.3.3", "a choice matches by its right event"},
      {"wrapper", "B.3.3", "a wrapper is applied to what its event yields"},
      {"abort-wrapper", "B.3.3", "an abort wrapper matches as its event does, and its condition is not set"},
      {"delta", "B.3.4", "a constant is applied to a value"},
      {"beta", "B.3.4", "a function is applied to a value"},
      {"let", "B.3.4", "a variable is bound to a value"},
      {"always", "B.3.4", "alwaysEvt v wraps a condition that is set"},
      {"channel", "B.3.4", "channel () makes a new channel"},
      {"sync-guarded", "B.3.4", "sync runs a guard, with a new condition"},
      {"never-evt", "B.3.4", "neverEvt () is the event that never matches"},
      {"recv-evt", "B.3.4", "recvEvt makes a receive event"},
      {"send-evt", "B.3.4", "sendEvt makes a send event"},
      {"guard", "B.3.4", "guard makes a guarded event that ignores its condition"},
      {"with-nack", "B.3.4", "withNack makes a guarded event under an abort wrapper"},
      {"wrap-guarded", "B.3.4", "wrap moves under a guard"},
      {"wrap-event", "B.3.4", "wrap of an event value is a wrapper"},
      {"choose-both-guarded", "B.3.4", "choose moves under the guards of both events (Mini-CML)"},
      {"choose-left-guarded", "B.3.4", "choose moves under the guard of its left event"},
      {"choose-right-guarded", "B.3.4", "choose moves under the guard of its right event"},
      {"choose-events", "B.3.4", "choose of two event values is a choice"},
      {"abort-guarded", "", "an abort wrapper moves under a guard"},
      {"stuck", "Process states", "no rule applies to a thread, and it is not blocked"},
      {"uncaught", "", "an exception finds no handler, and ends its thread"},
      {"handler", "", "wrapHandler handles what the wrappers of its event raise"},
      {"print", "", "a thread writes to the output"},
      {"cell", "", "a ref or array is read or written"},
      {"sync-var", "", "an I-variable or M-variable is filled, read or emptied"},
      {"mailbox", "", "a message joins or leaves a mailbox"},
      {"multicast", "", "a port is opened, a message joins every port, or leaves one"},
      {"join", "", "joinEvt matches once its thread has ended"},
      {"timeout", "", "a timeout matches at any moment"},
      {"random", "", "a random number is any number of its range"},
      {"shutdown", "", "RunCML.shutdown ends all threads"},
      {"doit", "", "RunCML.doit starts the main thread, and what follows it waits"},
      {"doit-returns", "", "what follows RunCML.doit goes on once no thread can move"},
  });
  static_assert(all.size() == static_cast<std::size_t>(RuleName::doit_returns) + 1 && all.size() <= rule_set_capacity);
  return all;
}

}  // namespace ravel::cml
