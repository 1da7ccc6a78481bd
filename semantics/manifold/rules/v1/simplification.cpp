#include "semantics/manifold/rules/v1/simplification.hpp"

#include <map>

#include "semantics/core/terms/resources.hpp"

namespace ravel::manifold::v1 {
namespace {

// A meta-pipeline without stages is a bare arrow, which joins what stands on its two sides.
MetaPipeline concatenate(MetaPipeline left, const MetaPipeline& right) {
  const bool connects = left.is_open_right && right.is_open_left;
  if (left.stages.empty()) left.is_open_left = left.is_open_left && connects;
  if (!left.stages.empty() && !right.stages.empty()) left.connects.push_back(connects);
  left.is_open_right = right.is_open_right && (connects || !right.stages.empty());
  append(left.stages, right.stages);
  append(left.connects, right.connects);
  return left;
}

bool occurs_at(const MetaPipeline& part, const MetaPipeline& whole, std::size_t start) {
  const auto offset = static_cast<std::ptrdiff_t>(start);
  return start + part.stages.size() <= whole.stages.size() &&
         std::equal(part.stages.begin(), part.stages.end(), whole.stages.begin() + offset) &&
         std::equal(part.connects.begin(), part.connects.end(), whole.connects.begin() + offset);
}

}  // namespace

FlatGroup distribute(FlatGroup left, const FlatGroup& right) {
  FlatGroup product;
  if (right.empty()) return product;
  for (MetaPipeline& first : left) {
    check_resources();
    for (std::size_t index = 0; index + 1 < right.size(); ++index) product.push_back(concatenate(first, right[index]));
    product.push_back(concatenate(std::move(first), right.back()));
  }
  return product;
}

FlatGroup flatten(FlatGroup member, bool leads, bool trails) {
  for (MetaPipeline& each : member) {
    each.is_open_left = each.is_open_left && leads;
    each.is_open_right = each.is_open_right && trails;
  }
  return member;
}

// Of two equal members the first stays. So does `void` alone, which must keep its group from ending (5.13).
void delete_subsumed(FlatGroup& group) {
  std::erase_if(group, [](const MetaPipeline& each) { return each.stages.empty(); });
  std::map<Stage, std::vector<std::pair<std::size_t, std::size_t>>> places;
  for (std::size_t member = 0; member < group.size(); ++member) {
    if (group[member].serves != no_process) continue;
    for (std::size_t at = 0; at < group[member].stages.size(); ++at)
      places[group[member].stages[at]].emplace_back(member, at);
  }
  FlatGroup kept;
  for (std::size_t member = 0; member < group.size(); ++member) {
    check_resources();
    const MetaPipeline& part = group[member];
    const bool is_void = part.stages.size() == 1 && part.stages[0].inlet.process == void_process;
    const auto subsumes = [&](std::pair<std::size_t, std::size_t> place) {
      const MetaPipeline& whole = group[place.first];
      return (whole.stages.size() > part.stages.size() ? !is_void : place.first < member) &&
             occurs_at(part, whole, place.second);
    };
    if (std::ranges::none_of(places[part.stages[0]], subsumes)) kept.push_back(part);
  }
  group = std::move(kept);
}

Pipeline connections_in(const MetaPipeline& meta) {
  Pipeline pipeline{.site = meta.site, .serves = meta.serves};
  for (std::size_t at = 0; at < meta.stages.size(); ++at) {
    if (meta.stages[at].participant.process != no_process) pipeline.participants.push_back(meta.stages[at].participant);
    if (at == 0 || !meta.connects[at - 1]) continue;
    const Connection connection{meta.stages[at - 1].outlet, meta.stages[at].inlet};
    if (connection.from.process != no_process && connection.to.process != no_process)
      pipeline.connections.push_back(connection);
  }
  make_set(pipeline.participants);
  return pipeline;
}

bool is_of_no_use(const Pipeline& pipeline, const std::vector<Pipeline>& all) {
  const auto needs_it = [&](const Pipeline& other) {
    return other.serves != pipeline.serves && is_member(other.participants, {pipeline.serves});
  };
  return pipeline.serves != no_process && std::ranges::none_of(all, needs_it);
}

}  // namespace ravel::manifold::v1
