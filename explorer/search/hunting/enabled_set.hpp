// Where in a configuration a step may be possible. It is updated for the components that change, and for no others.
//
// Its elements are sources of steps, not steps: a member with transitions of its own, or a key with offers on both
// sides. So a server that 500 clients wait for is one element, however often it turns away from them and back.
// Whether a source really has a step is found out when it is drawn, and then one that has none is set aside.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "explorer/search/hunting/indexed_heap.hpp"
#include "explorer/search/hunting/walker.hpp"

namespace ravel {

class EnabledSet {
 public:
  struct Offered {
    Member member;
    std::uint32_t offer;  // in the TransitionCache
  };
  enum class Found : std::uint8_t {
    step,
    nothing_now,  // a global request gave no step, and may give one in another configuration
    nothing,      // and never will, of these components
  };
  // Tries to make a step.
  class Rules {
   public:
    virtual Found try_alone(Member member, Priority priority) = 0;
    virtual Found try_together(Offered sender, Offered receiver) = 0;

   protected:
    ~Rules() = default;
  };

  explicit EnabledSet(const TransitionCache& cache) : cache_(cache) {}

  void clear();
  void enter(Member member, const TransitionCache::Entry& entry, Rank rank);
  void withdraw(Member member);
  // Call it once for each change of the configuration.
  void pass_time();

  // Tries sources until one has a step. False if none has.
  bool draw(Walker::Order order, Random& random, Rules& rules);
  void for_each_pair(const std::function<void(Offered sender, Offered receiver)>& use) const;
  // How many members and offers the sources have between them.
  std::size_t readiness() const { return readiness_; }

 private:
  using Source = std::uint32_t;  // twice a member, or twice a key and one
  using Link = std::uint32_t;    // in `offers_`
  using Time = std::uint64_t;
  static constexpr Link none = UINT32_MAX;

  struct Standing {
    Offered offered;
    Rank rank;
    std::uint32_t key;
    std::uint32_t side;
    Time arrival;
    Link older, newer;  // on the same side of the key
    Link next;          // of the same member, or in the free list
  };
  struct Key {
    std::array<IndexedHeap, 2> sides = {};  // senders and receivers
    std::array<Link, 2> newest = {none, none};
    Time barren_until = 0;  // no two offers that had arrived by then match
    bool is_used = false;
    bool is_ranked_by_a_match = false;
  };
  struct SourceState {
    std::uint64_t priority = 0;
    std::uint32_t weight = 0;  // its part in `readiness_`
    std::uint32_t naps = 0;    // since it last had a step
  };
  struct Pair {
    Link sender, receiver;
  };

  Link stand(Offered offered, std::uint32_t side, Rank rank, Link next);
  void refresh(std::uint32_t key);
  SourceState& state_of(Source source);
  void activate(Source source, std::uint64_t priority, std::uint32_t weight);
  void deactivate(Source source);
  void put_to_sleep(Source source);
  void wake_one();

  bool try_source(Source source, Walker::Order order, Random& random, Rules& rules);
  Found try_key(std::uint32_t key, Walker::Order order, Random& random, Rules& rules);
  Found try_pair(Pair pair, Rules& rules) const;
  Found scan(Key& key, Pair& found, Rules& rules);
  Found scan_partners(const Key& key, Link link, Pair& found, Rules& rules);
  std::uint64_t priority_of(Pair pair) const;
  bool draw_last_resort(Walker::Order order, Random& random, Rules& rules);

  const TransitionCache& cache_;
  IndexedHeap active_, asleep_, last_resorts_;
  IndexedHeap::Places active_places_, asleep_places_, last_resort_places_, offer_places_;
  std::vector<SourceState> sources_;
  std::vector<Link> first_offers_;  // by member
  std::vector<Standing> offers_;
  Link free_ = none;
  std::vector<Key> keys_;
  std::vector<std::uint32_t> used_keys_;
  // By offer in the cache: nothing that stood opposite it at that time matches it. A lock that is taken and freed in
  // turn is so tried only against those who have come since.
  std::vector<Time> unmatched_at_;
  Time arrivals_ = 0;
  Time steps_ = 0;
  bool has_woken_all_ = false;
  std::size_t readiness_ = 0;
};

}  // namespace ravel
