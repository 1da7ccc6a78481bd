// The ways of making a state space smaller or its steps cheaper, and their switches.
#pragma once

#include <cstdint>
#include <functional>
#include <set>
#include <span>
#include <string>
#include <string_view>

namespace ravel {

struct Reduction {
  enum class Keeps : std::uint8_t {
    graph,     // up to bisimilarity, the scale of time and names that nobody observes; --no-reduce leaves it on
    verdicts,  // and outcomes
  };
  std::string_view name;  // for --without and reports: "reuse-ids"
  Keeps keeps;
  std::string_view summary;
};

// The explorer's own, which every language with Independence gets. It is no part of a model.
inline constexpr Reduction partial_order_reduction{"partial-order", Reduction::Keeps::verdicts,
                                                   "takes independent steps in one order"};

// The reductions that are switched on, by name. With none, a model is its language's rules alone.
struct ReductionSet {
  static ReductionSet all_of(std::span<const Reduction> reductions) {
    ReductionSet all;
    for (const Reduction& each : reductions) all.names.emplace(each.name);
    return all;
  }

  static ReductionSet keeping_the_graph(std::span<const Reduction> reductions) {
    ReductionSet some;
    for (const Reduction& each : reductions) {
      if (each.keeps == Reduction::Keeps::graph) some.names.emplace(each.name);
    }
    return some;
  }

  bool has(const Reduction& reduction) const { return names.contains(reduction.name); }

  ReductionSet without(std::string_view name) const {
    ReductionSet rest = *this;
    rest.names.erase(std::string(name));
    return rest;
  }

  std::set<std::string, std::less<>> names = {};
};

}  // namespace ravel
