#include "checker/symbolic/solver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>

#include "semantics/core/terms/resources.hpp"

namespace ravel::symbolic {
namespace {

// Z3 hardly counts its work on products of unknowns, so a generous limit of time stands behind that of effort.
constexpr unsigned least_milliseconds = 2000;
constexpr unsigned effort_per_millisecond = 500;

// It counts for the whole context.
std::uint64_t effort_counter(const z3::solver& solver) {
  const z3::stats statistics = solver.statistics();
  for (unsigned index = 0; index < statistics.size(); ++index) {
    if (statistics.key(index) != "rlimit count") continue;
    return statistics.is_uint(index) ? statistics.uint_value(index)
                                     : static_cast<std::uint64_t>(statistics.double_value(index));
  }
  return 0;
}

// A stop may be requested by a signal handler, which can wake no thread.
void interrupt_on_stop(const std::stop_token& ending, z3::context& context) {
  std::mutex mutex;
  std::condition_variable_any never;
  std::unique_lock lock(mutex);
  while (!never.wait_for(lock, ending, std::chrono::milliseconds(10), [&] { return ending.stop_requested(); })) {
    if (stop_reason() != nullptr) context.interrupt();
  }
}

}  // namespace

Solver::Solver() : interrupter_([this](const std::stop_token& ending) { interrupt_on_stop(ending, context_); }) {}

z3::check_result Solver::decide(z3::solver& solver, const z3::expr_vector& assumed, Effort effort) {
  check_resources();
  z3::params limits(context_);
  limits.set("rlimit", effort);
  if (has_products_) limits.set("timeout", least_milliseconds + effort / effort_per_millisecond);
  limits.set("ctrl_c", false);  // or Z3 would take the signal for itself
  solver.set(limits);
  z3::check_result result = z3::unknown;
  try {
    result = solver.check(assumed);
  } catch (const z3::exception&) {
    // Some of Z3's engines end in this way when their effort is spent.
  }
  check_resources();
  spent_ = std::max(spent_ + 1, effort_counter(solver));
  return result;
}

const std::string& Solver::name_for(Term unknown) {
  const auto [entry, is_new] = names_.try_emplace(unknown);
  if (!is_new) return entry->second;
  // The whole of a name may be too long to print, and its innermost head is the part that the user wrote.
  Term name = name_of(unknown);
  if (name.size() == 1 && name[0].is_application()) name = name[0];
  const std::string word = name.is_application() ? std::string(name.head().name()) : to_text(name);
  const int use = ++uses_[word];
  return entry->second = use == 1 ? word : fmt::format("{}~{}", word, use);
}

std::string Solver::script(const z3::expr_vector& assertions, std::string_view logic, std::string_view command) {
  z3::solver holder(context_, z3::solver::simple());
  for (const z3::expr& assertion : assertions) holder.add(assertion);
  return fmt::format("(set-logic {})\n{}{}\n", logic, Z3_solver_to_string(context_, holder), command);
}

}  // namespace ravel::symbolic
