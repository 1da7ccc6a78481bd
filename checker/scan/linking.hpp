// Which files a main file needs, by the names that they provide.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "checker/scan/units.hpp"

namespace ravel::scan {

struct Linked {
  std::vector<const Unit*> units;    // in the order in which the language takes them
  std::vector<std::string> guesses;  // a sentence for each name that several files could have provided
};

class Linker {
 public:
  // The units must outlive it.
  explicit Linker(std::span<const Unit> units);

  Linked link(const Unit& main) const;

 private:
  struct Attempt;
  void add(const Unit& unit, Attempt& attempt) const;
  // Null if no other file is needed for this name, or none has it.
  const Unit* provider(const std::string& name, const Unit& user, bool is_needed, Attempt& attempt) const;

  std::map<std::string, std::vector<const Unit*>> providers_;
};

}  // namespace ravel::scan
