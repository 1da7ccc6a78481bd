#include "semantics/esterel/rules/rule_names.hpp"

namespace ravel::esterel {
namespace {

constexpr Rule all_rules[] = {
    {"instant-loop", "Appendix", "react to an event, and go on in the next instant"},
    {"instant-end", "Appendix", "the program has terminated"},
    {"normal-loop", "Appendix", "take an elementary step"},
    {"normal-end", "Appendix", "every thread has terminated or paused"},
    {"exec-assign", "Appendix", "assign to a variable"},
    {"exec-emit", "Appendix", "emit a signal"},
    {"exec-call", "", "call a host procedure, or start or finish a task"},
    {"exec-if-true", "Appendix", "a condition is true"},
    {"exec-if-false", "Appendix", "a condition is false"},
    {"exec-present-then", "Appendix", "a test or a guard finds its signal present"},
    {"exec-present-else", "Appendix", "a test or a guard finds its signal absent"},
    {"exec-seq-head", "Appendix", "run the head of a sequence"},
    {"exec-seq-tail", "Appendix", "the head has terminated: run the tail"},
    {"exec-loop", "Appendix", "start a round of a loop"},
    {"exec-parallel", "Appendix", "run a branch of ||"},
    {"exec-watching", "Appendix", "run the body of an abortion"},
    {"exec-suspend", "", "a suspended body stays as it is"},
    {"exec-trap", "Appendix", "run the body of a trap"},
    {"exec-var", "Appendix", "declare variables"},
    {"exec-signal", "Appendix", "declare fresh local signals"},
    {"potential", "Appendix", "settle the signals that nothing can emit any more"},
    {"terminated-halt", "Appendix", "halt stops its thread"},
    {"terminated-pause", "", "pause stops its thread until the next instant"},
    {"terminated-exit", "Appendix", "exit raises its trap"},
    {"terminated-parallel", "Appendix", "every branch has stopped, and the outermost exit wins"},
    {"terminated-trap", "Appendix", "a trap catches its exit"},
    {"expand-seq", "Appendix", "resume the head of a sequence"},
    {"expand-loop", "Appendix", "resume a round of a loop"},
    {"expand-parallel", "Appendix", "resume the branches that have not terminated"},
    {"expand-watching", "Appendix", "raise the guard of an abortion"},
    {"expand-suspend", "", "raise the guard of a suspension"},
    {"expand-closure", "Appendix", "resume under a trap or a declaration, with local signals not yet emitted"},
    {"causal-loop", "1.2.2", "neither exec nor terminated applies"},
    {"instantaneous-loop", "1.2.2", "a round of a loop ends in the instant in which it starts"},
};
static_assert(std::size(all_rules) == static_cast<std::size_t>(RuleName::instantaneous_loop) + 1 &&
              std::size(all_rules) <= rule_set_capacity);

}  // namespace

std::span<const Rule> rule_table() { return all_rules; }

}  // namespace ravel::esterel
