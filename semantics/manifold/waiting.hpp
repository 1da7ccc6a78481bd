// Who could release a manifold, for the check `hang`.
#pragma once

#include "semantics/core/model/waiting.hpp"
#include "semantics/manifold/reductions/futures.hpp"
#include "semantics/manifold/rules/dialect.hpp"

namespace ravel::manifold {

// A process can be released by one that it knows, which it may hear, and by one that knows it.
class NetworkWaiting : public Waiting {
 public:
  NetworkWaiting(const Dialect& dialect, const Futures& futures) : rules_(dialect), futures_(futures) {}

  Ties ties(Term component) const override;
  std::vector<Plight> plights(TermSpan configuration, std::span<const Stuck> stuck) const override;
  bool is_in_mid_request(TermSpan configuration, Slot stuck) const override;

 private:
  const Dialect& rules_;
  const Futures& futures_;
};

}  // namespace ravel::manifold
