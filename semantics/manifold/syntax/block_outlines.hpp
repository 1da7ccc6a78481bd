// How the blocks of a manifold or a manner lead to each other, in either dialect.
#pragma once

#include <string_view>
#include <vector>

#include "semantics/manifold/syntax/kernel/syntax.hpp"
#include "semantics/manifold/syntax/v1/program.hpp"

namespace ravel::manifold {

struct BlockOutline {
  std::vector<std::string_view> labels = {};         // events; none if the block only saves or ignores them
  std::vector<std::string_view> does = {};           // the events that it raises inside, to go on in another block
  std::vector<std::string_view> always_does = {};    // those of them that depend on no test
  std::vector<std::string_view> always_raises = {};  // the same of the events that it raises for others
  bool lasts = false;                                // it ends in something that does not expire by itself
  bool rests = false;                                // it ends in `void`, and so waits for nobody in particular
};

// By block.
std::vector<BlockOutline> outline_of(const v1::Program& program, const v1::Definition& definition);
std::vector<BlockOutline> outline_of(const kernel::Element& element);

}  // namespace ravel::manifold
