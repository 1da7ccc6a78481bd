#include "checker/liveness/sccs.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>
#include <boost/iterator/iterator_facade.hpp>
#include <numeric>

#include "semantics/core/terms/resources.hpp"

namespace ravel {
namespace {

using VertexPair = std::pair<Sccs::Vertex, Sccs::Vertex>;
using CompactGraph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                                        boost::no_property, Sccs::Vertex, std::size_t>;

// Feeds the edges to Boost in order, so that they are never listed as pairs.
class EdgeFeed : public boost::iterator_facade<EdgeFeed, const VertexPair, boost::single_pass_traversal_tag> {
 public:
  explicit EdgeFeed(Sccs::Vertex end) : edge_(end, 0), end_(end) {}
  EdgeFeed(Sccs::Vertex end, const Sccs::AppendTargets& append_targets) : end_(end), append_targets_(&append_targets) {
    increment();
  }

 private:
  friend class boost::iterator_core_access;

  void increment() {
    while (taken_ == targets_.size()) {
      check_resources();
      edge_.first = next_source_++;
      if (edge_.first == end_) return;
      targets_.clear();
      taken_ = 0;
      (*append_targets_)(edge_.first, targets_);
    }
    edge_.second = targets_[taken_++];
  }
  bool equal(const EdgeFeed& other) const { return edge_.first == other.edge_.first; }
  const VertexPair& dereference() const { return edge_; }

  VertexPair edge_;
  Sccs::Vertex end_;
  Sccs::Vertex next_source_ = 0;
  const Sccs::AppendTargets* append_targets_ = nullptr;
  std::vector<Sccs::Vertex> targets_;
  std::size_t taken_ = 0;
};

}  // namespace

// Boost's search keeps its own stack, so no path is too long.
Sccs::Sccs(Vertex size, const AppendTargets& append_targets) : component_(size) {
  std::uint32_t count = 0;
  if (size != 0) {
    const CompactGraph graph(boost::edges_are_sorted, EdgeFeed(size, append_targets), EdgeFeed(size), size);
    count = boost::strong_components(
        graph, boost::make_iterator_property_map(component_.begin(), get(boost::vertex_index, graph)));
  }
  first_member_.assign(count + 1, 0);
  for (const std::uint32_t component : component_) ++first_member_[component];
  std::partial_sum(first_member_.begin(), first_member_.end(), first_member_.begin());
  members_.resize(size);
  for (Vertex vertex = size; vertex-- > 0;) members_[--first_member_[component_[vertex]]] = vertex;
}

}  // namespace ravel
