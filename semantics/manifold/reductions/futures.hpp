// What a process may do from here on, as far as its code tells.
#pragma once

#include <memory>
#include <vector>

#include "semantics/manifold/rules/process.hpp"
#include "semantics/manifold/syntax/kernel/syntax.hpp"

namespace ravel::manifold {

// All that a process may do from here on, beyond changing the processes that its state refers to. It covers the
// instances that the process may make, and errs on the side of more.
struct FutureFootprint {
  std::vector<Pid> knows = {};     // the instances that its code names
  std::vector<Index> raises = {};  // events, of which it is the source
  std::vector<Index> hears = {};   // events, from the processes that it refers to or knows
  std::vector<Index> makes = {};   // names of instances, where the transient ones may be left out
  bool raises_any = false;
  bool hears_any = false;
  bool hears_strangers = false;  // its activation will tell it of more processes
  bool unbounded = false;        // it may reach any process, or end one that would not end by itself
  bool may_abort = false;        // and perhaps not just by asking it to terminate
  bool only_expires = false;     // it will enter no other block, and do no other action
  bool only_relays = false;      // all it does is to take the units of one port in order, and pass them to one other

  // Whether it may die or break.
  bool may_end() const { return raises_any || std::ranges::any_of(raises, ends_pipelines); }
};

class Futures {
 public:
  virtual ~Futures() = default;

  // Of a process that is not dead.
  virtual FutureFootprint of(const Process& process) const = 0;
};

namespace kernel {
std::unique_ptr<const Futures> futures_of(const Program& program);
}
namespace v1 {
std::unique_ptr<const Futures> futures_of(const Program& program);
}

}  // namespace ravel::manifold
