// A description of a set of integer points that is as tight as its form allows.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

namespace ravel::symbolic {

struct Hull {
  // A coordinate that is too large to calculate with has no value, and nothing is then said of it.
  using Point = std::vector<std::optional<std::int64_t>>;

  // The coordinate lies in a range, and differs from `sample` by a multiple of `stride`.
  struct Axis {
    std::optional<std::int64_t> least, most;
    std::int64_t sample = 0;
    std::int64_t stride = 0;
  };
  // A factor for each coordinate and then a constant, whose sum is zero.
  using Equation = std::vector<std::int64_t>;

  static constexpr std::int64_t largest_value = std::int64_t{1} << 40;

  explicit Hull(const Point& first);
  // A bound that must give way moves to the next of `landmarks`, or is dropped.
  void include(const Point& point, const std::set<std::int64_t>& landmarks);

  std::vector<Axis> axes;
  std::vector<Equation> equations;
};

}  // namespace ravel::symbolic
