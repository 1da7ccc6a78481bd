#include "checker/symbolic/hull.hpp"

#include <numeric>

namespace ravel::symbolic {
namespace {

// An equation with larger factors is dropped, which is safe and keeps all that follows within 128 bits.
constexpr std::int64_t largest_factor = Hull::largest_value;

__int128_t magnitude_of(__int128_t number) { return number < 0 ? -number : number; }

__int128_t common_divisor(__int128_t left, __int128_t right) {
  return right == 0 ? magnitude_of(left) : common_divisor(right, left % right);
}

// By how much the point misses the equation. Nothing, if that is unknown or too large.
std::optional<std::int64_t> residue_of(const Hull::Equation& equation, const Hull::Point& point) {
  __int128_t sum = equation.back();
  for (std::size_t axis = 0; axis < point.size(); ++axis) {
    if (equation[axis] != 0 && !point[axis]) return std::nullopt;
    sum += __int128_t{equation[axis]} * point[axis].value_or(0);
  }
  return magnitude_of(sum) <= INT64_MAX ? std::optional(static_cast<std::int64_t>(sum)) : std::nullopt;
}

// The combination of two equations in which their residues cancel.
std::optional<Hull::Equation> cancelled(const Hull::Equation& one, std::int64_t residue, const Hull::Equation& pivot,
                                        std::int64_t pivot_residue) {
  std::vector<__int128_t> exact;
  __int128_t divisor = 0;
  for (std::size_t index = 0; index < one.size(); ++index) {
    exact.push_back(__int128_t{one[index]} * pivot_residue - __int128_t{pivot[index]} * residue);
    divisor = common_divisor(exact.back(), divisor);
  }
  Hull::Equation reduced;
  for (const __int128_t factor : exact) {
    if (divisor == 0 || magnitude_of(factor / divisor) > largest_factor) return std::nullopt;
    reduced.push_back(static_cast<std::int64_t>(factor / divisor));
  }
  return reduced;
}

// Karr's join: the first equation that the point misses is given up to mend the others.
std::vector<Hull::Equation> equations_with(const std::vector<Hull::Equation>& equations, const Hull::Point& point) {
  std::vector<Hull::Equation> kept;
  const Hull::Equation* pivot = nullptr;
  std::int64_t pivot_residue = 0;
  for (const Hull::Equation& equation : equations) {
    const std::optional<std::int64_t> residue = residue_of(equation, point);
    if (!residue) continue;
    if (*residue == 0) {
      kept.push_back(equation);
    } else if (pivot == nullptr) {
      pivot = &equation;
      pivot_residue = *residue;
    } else if (std::optional<Hull::Equation> mended = cancelled(equation, *residue, *pivot, pivot_residue)) {
      kept.push_back(*std::move(mended));
    }
  }
  return kept;
}

void widen(Hull::Axis& axis, std::int64_t value, const std::set<std::int64_t>& landmarks) {
  axis.stride = std::gcd(axis.stride, value - axis.sample);
  if (axis.most && value > *axis.most) {
    const auto next = landmarks.lower_bound(value);
    axis.most = next == landmarks.end() ? std::nullopt : std::optional(*next);
  }
  if (axis.least && value < *axis.least) {
    const auto beyond = landmarks.upper_bound(value);
    axis.least = beyond == landmarks.begin() ? std::nullopt : std::optional(*std::prev(beyond));
  }
}

}  // namespace

Hull::Hull(const Point& first) {
  for (std::size_t index = 0; index < first.size(); ++index) {
    axes.push_back({first[index], first[index], first[index].value_or(0), first[index] ? 0 : 1});
    if (!first[index]) continue;
    Equation& equation = equations.emplace_back(first.size() + 1);
    equation[index] = 1;
    equation.back() = -*first[index];
  }
}

void Hull::include(const Point& point, const std::set<std::int64_t>& landmarks) {
  equations = equations_with(equations, point);
  for (std::size_t index = 0; index < point.size(); ++index) {
    if (point[index]) {
      widen(axes[index], *point[index], landmarks);
    } else {
      axes[index] = {.stride = 1};
    }
  }
}

}  // namespace ravel::symbolic
