#include "checker/equivalence/silent_cycles.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

namespace ravel::equivalence {

Partition silent_components(const Lts& lts) {
  std::vector<std::pair<State, State>> steps;
  for (State state = 0; state < lts.size(); ++state) {
    for (const Edge edge : lts.edges_of(state)) {
      if (edge.action == silent) steps.emplace_back(state, edge.target);
    }
  }
  using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                                   boost::no_property, State, std::size_t>;
  const Graph graph(boost::edges_are_sorted, steps.begin(), steps.end(), lts.size());
  Partition components{std::vector<State>(lts.size())};
  // Tarjan's algorithm numbers a component after all those that it reaches.
  components.size = boost::strong_components(
      graph, boost::make_iterator_property_map(components.class_of.begin(), get(boost::vertex_index, graph)));
  return components;
}

}  // namespace ravel::equivalence
