// Laws between programs, tried on random instances through the equivalence checker.
#pragma once

#include <functional>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "checker/equivalence/equivalence.hpp"
#include "semantics/core/model/language.hpp"

namespace ravel::laws {

using Random = std::mt19937;

// The text for each `$x` of a law.
using Instance = std::map<char, std::string>;

std::string substitute(std::string_view text, const Instance& instance);
std::string one_of(Random& random, const std::vector<std::string>& choices);

// Where and how the two sides of a law are compared.
struct Theory {
  const Language& language;
  std::string context;  // a program in which `$_` is the side
  std::function<Instance(Random&)> instance;
  equivalence::Equivalence equivalence = equivalence::Equivalence::strong;
  std::vector<std::string> hidden = {};
  ModelOptions options = {};
  unsigned instances = 25;  // of each law

  // Each instance is equivalent.
  void expect_law(std::string_view left, std::string_view right) const;
  // Some instance is not, which shows that the instances and the context can tell.
  void expect_no_law(std::string_view left, std::string_view right) const;
};

}  // namespace ravel::laws
