// The simplification of pipelines (5.12.3), and the connections that they stand for (5.12.4.2).
#pragma once

#include <vector>

#include "semantics/manifold/rules/process.hpp"

namespace ravel::manifold::v1 {

// A term of a pipeline after aliasing: the connection element <inlet;; outlet>. A side that it lacks has no process.
struct Stage {
  PortId inlet = {}, outlet = {};
  Source participant = {};  // whose death or break ends the pipeline, if anyone's can
  friend auto operator<=>(const Stage&, const Stage&) = default;
};

struct MetaPipeline {
  std::vector<Stage> stages = {};
  std::vector<bool> connects = {};  // for each stage but the last: whether an arrow follows it, or a crossed one
  bool is_open_left = true, is_open_right = true;  // whether an arrow on that side would reach it
  Index site = no_index;
  Pid serves = no_process;  // as in Pipeline
};

// With no nested groups.
using FlatGroup = std::vector<MetaPipeline>;

// [5.12.3.5] `left -> right`
FlatGroup distribute(FlatGroup left, const FlatGroup& right);
// [5.12.3.4] Makes it a member of a group, written with these dangling arrows.
FlatGroup flatten(FlatGroup member, bool leads, bool trails);
// [5.12.3.3]
void delete_subsumed(FlatGroup& group);

// [5.12.4.2]
Pipeline connections_in(const MetaPipeline& meta);
// Whether it brings an operand to an operator that is in none of the other pipelines.
bool is_of_no_use(const Pipeline& pipeline, const std::vector<Pipeline>& all);

}  // namespace ravel::manifold::v1
