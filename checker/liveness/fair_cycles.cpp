#include "checker/liveness/fair_cycles.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "checker/liveness/fairness_obligations.hpp"
#include "checker/liveness/sccs.hpp"

namespace ravel {
namespace {

// A component has a fair accepting cycle if going round all of it leaves no obligation. One of acceptance or of weak
// fairness would be left by every part of it too. One of strong fairness may be escaped by keeping away from where
// the subject is enabled, so those nodes, and the edges that pass it over, are dropped and the rest is tried again
// (Emerson and Lei, 1987).
class FairCycleFinder {
 public:
  FairCycleFinder(const Product& product, const RunSemantics& runs)
      : product_(product), fairness_(runs.fairness), obligations_(product, runs), is_kept_(product.size()) {
    // Where a limit hides steps, we cannot tell who is enabled.
    for (Product::Node node = 0; node < product.size(); ++node) {
      is_kept_[node] = fairness_ == Fairness::none || runs.graph.is_whole(product.state_of(node));
    }
  }

  std::optional<FairCycle> find() {
    while (std::find(is_kept_.begin(), is_kept_.end(), true) != is_kept_.end()) {
      components_.emplace(product_.size(), [this](Product::Node source, std::vector<Product::Node>& targets) {
        if (!is_kept_[source]) return;
        for (const Product::Edge& edge : product_.edges(source)) {
          if (!is_dropped(source, edge)) targets.push_back(edge.target);
        }
      });
      for (Product::Node node = 0; node < product_.size(); ++node) {
        const std::span<const Product::Node> members = components_->members(components_->of(node));
        if (members.front() == node && is_kept_[node] && is_fair_or_shrink(members)) return cycle_from(node);
      }
    }
    return std::nullopt;
  }

 private:
  bool is_dropped(Product::Node source, const Product::Edge& edge) const {
    return !dropped_edges_.empty() && dropped_edges_.contains({source, product_.tag(edge).id()});
  }

  bool stays_inside(Product::Node source, const Product::Edge& edge) const {
    return components_->of(source) == components_->of(edge.target) && !is_dropped(source, edge);
  }

  bool is_fair_or_shrink(std::span<const Product::Node> members) {
    obligations_.reset(UINT64_MAX);
    ever_postponed_ = 0;
    for (const Product::Node node : members) {
      check_resources();
      for (const Product::Edge& edge : product_.edges(node)) {
        if (!stays_inside(node, edge)) continue;
        obligations_.take(edge);
        ever_postponed_ |= product_.postponed(edge);
      }
    }
    const bool accepts = !obligations_.owes_acceptance();
    for (std::size_t index = 0; accepts && index < members.size(); ++index) obligations_.pass(members[index]);
    if (accepts && !obligations_.owes_fairness()) return true;
    const bool may_escape = accepts && fairness_ == Fairness::strong;
    for (const Product::Node node : members) {
      is_kept_[node] = may_escape && !obligations_.enables_a_starved_subject(node);
      if (!is_kept_[node]) continue;
      for (const Product::Edge& edge : product_.edges(node)) {
        if (obligations_.passes_over_a_starved_subject(edge)) dropped_edges_.emplace(node, product_.tag(edge).id());
      }
    }
    return false;
  }

  FairCycle cycle_from(Product::Node start) {
    FairCycle cycle{start, {}};
    obligations_.reset(ever_postponed_);
    obligations_.pass(start);
    for (Product::Node here = start;;) {
      const bool owes = obligations_.owes_acceptance() || obligations_.owes_fairness();
      if (!owes && here == start && !cycle.edges.empty()) return cycle;
      const auto is_goal = [&](const Product::Edge& edge) {
        return owes ? obligations_.is_discharged_by(edge) : edge.target == start;
      };
      for (const Product::Edge& edge : shortest_way(here, is_goal)) {
        obligations_.take(edge);
        obligations_.pass(edge.target);
        cycle.edges.push_back({product_.state_of(edge.target), product_.tag(edge)});
        here = edge.target;
      }
    }
  }

  // Within the component, up to and with the nearest edge that is a goal.
  std::vector<Product::Edge> shortest_way(Product::Node from,
                                          const std::function<bool(const Product::Edge&)>& is_goal) const {
    struct Visit {
      Product::Edge edge;
      std::uint32_t after;  // the visit before it
    };
    std::vector<Visit> queue{{{from, 0}, 0}};
    std::vector<bool> is_seen(product_.size());
    for (std::uint32_t next = 0; next < queue.size(); ++next) {
      check_resources();
      const Product::Node node = queue[next].edge.target;
      for (const Product::Edge& edge : product_.edges(node)) {
        if (!stays_inside(node, edge)) continue;
        if (is_goal(edge)) {
          std::vector<Product::Edge> way{edge};
          for (std::uint32_t at = next; at != 0; at = queue[at].after) way.push_back(queue[at].edge);
          return {way.rbegin(), way.rend()};
        }
        if (!is_seen[edge.target]) queue.push_back({edge, next});
        is_seen[edge.target] = true;
      }
    }
    throw std::logic_error("a fair component has no fair cycle");
  }

  const Product& product_;
  Fairness fairness_;
  FairnessObligations obligations_;
  std::vector<bool> is_kept_;
  std::set<std::pair<Product::Node, std::uint32_t>> dropped_edges_;  // by source and the id of the tag
  std::optional<Sccs> components_;
  std::uint64_t ever_postponed_ = 0;  // in the component last judged
};

}  // namespace

std::optional<FairCycle> find_fair_cycle(const Product& product, const RunSemantics& runs) {
  return FairCycleFinder(product, runs).find();
}

}  // namespace ravel
