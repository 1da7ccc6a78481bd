#include "semantics/core/model/observation.hpp"

#include <algorithm>
#include <numeric>

namespace ravel {
namespace {

template <class T>
void add_missing(std::vector<T>& all, const std::vector<T>& more) {
  for (const T& each : more) {
    if (std::ranges::find(all, each) == all.end()) all.push_back(each);
  }
}

}  // namespace

void Observed::add(const Observed& more) {
  add_missing(names, more.names);
  add_missing(constants, more.constants);
  add_missing(calculated, more.calculated);
  add_missing(equated, more.equated);
  add_missing(patterns, more.patterns);
  add_missing(may_block, more.may_block);
  output = output || more.output;
  every_event = every_event || more.every_event;
  exit_status = exit_status || more.exit_status;
  hangs = hangs || more.hangs;
  fairness = fairness || more.fairness;
  weak_fairness = weak_fairness || more.weak_fairness;
  last_steps = last_steps || more.last_steps;
  tick_divides = std::gcd(tick_divides, more.tick_divides);
}

}  // namespace ravel
