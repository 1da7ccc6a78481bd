// Settles targets by bounded model checking, k-induction and Horn clauses. They take turns, in rounds of growing
// effort, since any of them may run for ever where another answers at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "checker/symbolic/horn.hpp"
#include "checker/symbolic/unrolling.hpp"

namespace ravel::symbolic {

// What is known of one target.
struct Knowledge {
  enum class Status : std::uint8_t { open, hit, no_path, by_induction, by_clauses, by_facts };
  Status status = Status::open;
  std::size_t searched = 0;   // no concrete run was found to hit it within so many instants
  std::size_t induction = 0;  // the k of a proof; else the last that failed
  std::optional<Trace> trace = {};
  std::optional<HornClauses> clauses = {};
  bool is_reachable = false;  // with mathematical integers, so there is no proof
  bool lacks_replay = false;  // and the solver's runs were not those of the concrete rules
  bool clauses_are_hopeless = false;
  bool is_stalled = false;  // the solver did not answer for the instant after `searched`
};

struct ProverLimits {
  std::optional<std::size_t> depth;
  bool has_timeout;  // then only that ends the rounds
  bool keep_going;
  std::uint64_t max_locations;
  unsigned most_rounds = UINT32_MAX;
};

class Prover {
 public:
  Prover(const Model& model, const std::vector<Target>& targets, ProverLimits limits);

  // Calls `on_progress` now and then. Throws ResourceExhausted, and keeps what it knew by then.
  void run(const std::function<void()>& on_progress);

  TransitionSystem& system() { return system_; }
  const TransitionSystem& system() const { return system_; }
  const std::vector<Knowledge>& knowledge() const { return knowledge_; }
  bool has_violation() const;
  // The queries that settled the target, or else the last that were asked, as SMT-LIB.
  std::string queries(std::size_t target, const std::string& name);

 private:
  bool is_wanted(std::size_t target) const;
  bool is_worth_a_round(std::size_t target) const;
  void grow_while(const std::function<bool()>& is_wanted);
  void search();
  void look_for_proofs();
  void search_next_instant(std::size_t target);
  std::optional<Trace> concrete_trace(std::size_t target, std::size_t instant);
  std::optional<Trace> replay(std::size_t target, const ConcreteRun& run) const;
  void try_induction(std::size_t target);
  void try_clauses(std::size_t target);
  unsigned rounds_with_proofs() const;
  std::size_t depth_of_round() const;
  Effort effort() const;
  std::size_t size_allowance() const;

  const Model& model_;
  ProverLimits limits_;
  Solver solver_;
  TransitionSystem system_;
  Unrolling from_start_;
  std::optional<Unrolling> from_anywhere_;
  std::vector<Knowledge> knowledge_;
  std::vector<z3::expr> facts_;  // by location, once they are found
  std::function<void()> on_progress_;
  unsigned round_ = 0;
};

}  // namespace ravel::symbolic
