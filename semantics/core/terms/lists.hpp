// Small algorithms on vectors.
#pragma once

#include <algorithm>
#include <set>
#include <vector>

namespace ravel {

// `more` must not lie in `list`.
template <class List, class More = List>
void append(List& list, const More& more) {
  list.insert(list.end(), more.begin(), more.end());
}

// A set is a sorted vector, so that equal sets are written alike in a state.
template <class List>
void make_set(List& list) {
  std::ranges::sort(list);
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

template <class T>
void insert(std::vector<T>& set, const T& element) {
  const auto place = std::ranges::lower_bound(set, element);
  if (place == set.end() || *place != element) set.insert(place, element);
}

template <class T>
bool is_member(const std::vector<T>& set, const T& element) {
  return std::ranges::binary_search(set, element);
}

// `root` and all that it leads to, the nearest first. `for_each_next(node, visit)` calls `visit` on each successor.
template <class Node, class ForEachNext>
std::vector<Node> reachable_from(Node root, ForEachNext for_each_next) {
  std::vector<Node> found{root};
  std::set<Node> seen{root};
  const auto visit = [&](Node node) {
    if (seen.insert(node).second) found.push_back(node);
  };
  for (std::size_t done = 0; done < found.size(); ++done) {
    const Node node = found[done];
    for_each_next(node, visit);
  }
  return found;
}

}  // namespace ravel
