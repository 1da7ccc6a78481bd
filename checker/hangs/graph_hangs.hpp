// The check `hang` on a state graph. On a graph that is not whole, it finds only what the whole one has too.
//
// Partial-order reduction loses no hang if each cycle has a fully expanded state and no reduced state takes a step of
// the environment. Take a run to a lasting hang. A stubborn set either has a step of that run, which can be moved to
// the front, or it is still there, unchanged, at the run's end. Then the hang's side has an answer to it that keeps the
// hang lasting, and that step can be moved to the front. The proviso sees to it that the run is used up.
//
// The converse can fail, since reduction takes choices from the scheduler. It holds where the hang lasts whatever
// steps the program takes, because a stubborn set keeps all that the program can reach.
#pragma once

#include "checker/hangs/fates.hpp"

namespace ravel {

struct GraphHang {
  GraphPath path;  // to a state in which all of the hang's processes are stuck
  Hang hang;
  bool needs_every_step = false;  // it proves nothing if the graph was reduced
};

// Those with distinct places, the nearest first. In some, may-block may excuse everyone.
std::vector<GraphHang> find_hangs(const StateGraph& graph, const ConfigurationOf& configuration_of,
                                  HangDetector& detector);

}  // namespace ravel
