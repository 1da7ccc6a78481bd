// A strategy for exploring a model: breadth-first, or by hunts.
#pragma once

#include "explorer/search/work.hpp"

namespace ravel {

class Search {
 public:
  virtual ~Search() = default;

  // Explores the next part, a level or a round of hunts, and shows it to the observers. False if there was none.
  // What they are shown does not depend on the number of threads.
  virtual bool advance() = 0;
  // Of the parts so far.
  virtual Work work() const = 0;
};

}  // namespace ravel
