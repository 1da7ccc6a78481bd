#include "checker/symbolic/overflow.hpp"

namespace ravel::symbolic {
namespace {

constexpr unsigned rounds_of_little_effort = 2;
// For a counter there is neither a proof nor a short trace, so one round fewer is spent than on other checks.
constexpr unsigned rounds_of_usual_effort = 3;
constexpr std::size_t depth_of_usual_effort = 128;

// Says whether it has proved that no run within the horizon overflows.
bool rules_out_overflow(const Model& model, const ProverLimits& limits, const Horizon& horizon, bool wants_queries,
                        OverflowFinding& found) {
  Prover prover(model, {{.kind = Target::Kind::overflow, .horizon = horizon}}, limits);
  const Knowledge& known = prover.knowledge().front();
  prover.run([&] {
    if (horizon != Horizon()) return;
    found.places.assign(prover.system().overflow_places().begin(), prover.system().overflow_places().end());
    found.searched = known.searched;
  });
  if (known.trace) found.trace = known.trace;
  if (wants_queries) found.queries = prover.queries(0, "error, by overflow");
  return known.status != Knowledge::Status::open && known.status != Knowledge::Status::hit;
}

}  // namespace

void look_for_overflow(const Model& model, ProverLimits limits, OverflowQuestion question, bool wants_queries,
                       OverflowFinding& found) {
  using Status = OverflowFinding::Status;
  if (!limits.has_timeout && limits.depth.value_or(0) <= depth_of_usual_effort)
    limits.most_rounds = rounds_of_usual_effort;
  ProverLimits first_limits = limits;
  if (question != OverflowQuestion::is_impossible) first_limits.most_rounds = rounds_of_little_effort;
  if (rules_out_overflow(model, first_limits, {}, wants_queries, found)) {
    found.status = Status::impossible;
  } else if (question == OverflowQuestion::is_at_most_remote &&
             rules_out_overflow(model, limits, ordinary_runs, wants_queries, found)) {
    found.status = Status::remote;
  } else if (found.trace) {
    found.status = Status::found;
  }
}

}  // namespace ravel::symbolic
