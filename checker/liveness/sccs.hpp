// Strongly connected components.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace ravel {

// No edge leads from a component to one with a higher number.
class Sccs {
 public:
  using Vertex = std::uint32_t;
  using AppendTargets = std::function<void(Vertex source, std::vector<Vertex>& targets)>;

  Sccs(Vertex size, const AppendTargets& append_targets);

  std::uint32_t count() const { return static_cast<std::uint32_t>(first_member_.size() - 1); }
  std::uint32_t of(Vertex vertex) const { return component_[vertex]; }
  // In ascending order.
  std::span<const Vertex> members(std::uint32_t component) const {
    return std::span(members_).subspan(first_member_[component],
                                       first_member_[component + 1] - first_member_[component]);
  }

 private:
  std::vector<std::uint32_t> component_;
  std::vector<std::uint32_t> first_member_;
  std::vector<Vertex> members_;
};

}  // namespace ravel
