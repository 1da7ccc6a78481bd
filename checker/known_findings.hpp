// Which checks are decided, and at which places violations are known.
#pragma once

#include <algorithm>
#include <set>
#include <span>
#include <vector>

#include "checker/check.hpp"

namespace ravel {

class KnownFindings {
 public:
  explicit KnownFindings(const CheckRequest& request)
      : collects_(request.collects),
        places_(request.built_ins.size() + request.specification.properties.size()),
        is_decided_(places_.size()) {}

  bool is_decided(std::size_t check) const { return is_decided_[check]; }
  bool are_all_decided() const { return std::ranges::count(is_decided_, false) == 0; }
  // Whether it is the first of its check, or if the request collects, has a place that no other has.
  bool is_news(std::size_t check, std::span<const Span> places) const {
    return !is_decided_[check] ||
           (collects_ && std::ranges::any_of(places, [&](Span place) { return !has(check, place); }));
  }
  bool has(std::size_t check, Span place) const { return places_[check].contains(place); }

  // Says whether it was news.
  bool add(std::size_t check, std::span<const Span> places) {
    const bool was_news = is_news(check, places);
    is_decided_[check] = true;
    places_[check].insert(places.begin(), places.end());
    return was_news;
  }

 private:
  bool collects_;
  std::vector<std::set<Span>> places_;  // by check
  std::vector<bool> is_decided_;
};

}  // namespace ravel
