// The two laws that every reduction obeys, as a test on many programs of one language.
//
// 1. Each reduction, alone and with the others, gives the verdicts and outcomes of the rules alone.
// 2. No verdict changes when a property, a check or dead code is added.
#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "semantics/core/model/language.hpp"
#include "tests/support/hang_laws.hpp"

namespace ravel::testing {

struct LawProgram {
  std::string text;
  std::string with_dead_code = {};  // the same program, with more that no run reaches
  ModelOptions options = {};
  std::string file_name = {};  // as for `load`
  unsigned seed = 0;
  // Random properties are made of these, such as "P.X = 1", and of events of the rules with some parts left open.
  std::vector<std::string> state_atoms = {};
  unsigned random_properties = 2;
  std::vector<std::string> properties = {};  // further formulas
  std::vector<std::string> may_block = {};
  std::uint64_t max_states = 1500;  // of each search
};

// Where the rules alone have no end, a verdict with a trace still counts, and so does the depth to which they found
// nothing. Tests end with `enough_was_compared`, since a program whose searches all meet limits proves nothing.
class ReductionLaws {
 public:
  explicit ReductionLaws(const Language& language) : language_(language) {}

  ::testing::AssertionResult hold_for(const LawProgram& program);

  // At least half of all verdicts were compared with a verdict of the rules, and each of the language's reductions,
  // except those that are named, was at work in some of those. Dead code was added to some program.
  ::testing::AssertionResult enough_was_compared(const std::vector<std::string>& except = {}) const;

  struct Counts {
    unsigned compared = 0;
    unsigned compared_to_a_depth = 0;
    unsigned not_compared = 0;
    unsigned with_dead_code = 0;
    HangCounts hangs = {};
    std::map<std::string, unsigned> by_reduction = {};  // how many were compared with it at work
  };
  const Counts& counts() const { return counts_; }

 private:
  const Language& language_;
  Counts counts_;
};

}  // namespace ravel::testing
