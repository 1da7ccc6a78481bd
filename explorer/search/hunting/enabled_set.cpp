#include "explorer/search/hunting/enabled_set.hpp"

#include <algorithm>

#include "semantics/core/terms/hash.hpp"

namespace ravel {

// `arrivals_` runs on, so that whatever `unmatched_at_` holds is older than every offer to come.
void EnabledSet::clear() {
  active_.clear(active_places_);
  asleep_.clear(asleep_places_);
  last_resorts_.clear(last_resort_places_);
  for (const std::uint32_t number : used_keys_) {
    Key& key = keys_[number];
    for (IndexedHeap& side : key.sides) side.clear(offer_places_);
    key.newest = {none, none};
    key.is_used = false;
    state_of(2 * number + 1) = {};
  }
  for (Member member = 0; member < first_offers_.size(); ++member) state_of(2 * member) = {};
  used_keys_.clear();
  first_offers_.clear();
  offers_.clear();
  free_ = none;
  steps_ = readiness_ = 0;
  has_woken_all_ = false;
}

void EnabledSet::enter(Member member, const TransitionCache::Entry& entry, Rank rank) {
  if (member >= first_offers_.size()) first_offers_.resize(std::size_t{member} + 1, none);
  for (std::uint32_t index = entry.transitions.begin; index < entry.transitions.end; ++index) {
    if (cache_.transition(index).priority == Priority::last_resort) {
      last_resorts_.put({rank, member}, last_resort_places_);
    } else if (state_of(2 * member).weight == 0) {
      state_of(2 * member).naps = 0;
      activate(2 * member, pack(rank, rank), 1);
    }
  }
  Link first = none;
  for (auto offer = entry.senders.begin; offer < entry.senders.end; ++offer) {
    first = stand({member, offer}, 0, rank, first);
  }
  for (auto offer = entry.receivers.begin; offer < entry.receivers.end; ++offer) {
    first = stand({member, offer}, 1, rank, first);
  }
  first_offers_[member] = first;
}

EnabledSet::Link EnabledSet::stand(Offered offered, std::uint32_t side, Rank rank, Link next) {
  const std::uint32_t number = cache_.key_of(offered.offer);
  if (number >= keys_.size()) keys_.resize(std::size_t{number} + 1);
  Key& key = keys_[number];
  if (!std::exchange(key.is_used, true)) used_keys_.push_back(number);
  if (free_ == none) {
    free_ = static_cast<Link>(offers_.size());
    offers_.push_back({.next = none});
  }
  const Link link = std::exchange(free_, offers_[free_].next);
  const Link older = std::exchange(key.newest[side], link);
  offers_[link] = {offered, rank, number, side, ++arrivals_, older, none, next};
  if (older != none) offers_[older].newer = link;
  key.sides[side].put({rank, link}, offer_places_);
  if (!key.sides[1 - side].empty()) refresh(number);
  return link;
}

void EnabledSet::withdraw(Member member) {
  deactivate(2 * member);
  last_resorts_.erase(member, last_resort_places_);
  for (Link link = std::exchange(first_offers_[member], none); link != none;) {
    Standing& offer = offers_[link];
    Key& key = keys_[offer.key];
    (offer.newer != none ? offers_[offer.newer].older : key.newest[offer.side]) = offer.older;
    if (offer.older != none) offers_[offer.older].newer = offer.newer;
    key.sides[offer.side].erase(link, offer_places_);
    if (!key.sides[1 - offer.side].empty()) refresh(offer.key);
    link = std::exchange(offer.next, std::exchange(free_, link));
  }
}

void EnabledSet::refresh(std::uint32_t number) {
  Key& key = keys_[number];
  const auto& [senders, receivers] = key.sides;
  if (senders.empty() || receivers.empty() ||
      std::max(offers_[key.newest[0]].arrival, offers_[key.newest[1]].arrival) <= key.barren_until) {
    return deactivate(2 * number + 1);
  }
  key.is_ranked_by_a_match = false;
  activate(2 * number + 1, priority_of({senders.top().number, receivers.top().number}),
           static_cast<std::uint32_t>(senders.size() + receivers.size()));
}

// The member of the highest rank moves, with the highest of its partners.
std::uint64_t EnabledSet::priority_of(Pair pair) const {
  const auto [low, high] = std::minmax(offers_[pair.sender].rank, offers_[pair.receiver].rank);
  return pack(high, low);
}

EnabledSet::SourceState& EnabledSet::state_of(Source source) {
  if (source >= sources_.size()) sources_.resize(std::size_t{source} * 2 + 1);
  return sources_[source];
}

void EnabledSet::activate(Source source, std::uint64_t priority, std::uint32_t weight) {
  SourceState& state = state_of(source);
  if (!asleep_.empty()) asleep_.erase(source, asleep_places_);
  readiness_ += weight;
  readiness_ -= std::exchange(state.weight, weight);
  state.priority = priority;
  active_.put({priority, source}, active_places_);
}

void EnabledSet::deactivate(Source source) {
  if (active_.erase(source, active_places_)) {
    readiness_ -= std::exchange(sources_[source].weight, 0);
  } else if (!asleep_.empty()) {
    asleep_.erase(source, asleep_places_);
  }
}

// A global request reads the whole configuration, so one that gives no step is asked ever more seldom.
void EnabledSet::put_to_sleep(Source source) {
  constexpr std::uint32_t most_doublings = 20;
  deactivate(source);
  const Time waking = steps_ + (Time{1} << std::min(sources_[source].naps++, most_doublings));
  asleep_.put({UINT64_MAX - waking, source}, asleep_places_);
}

void EnabledSet::wake_one() {
  const Source source = asleep_.top().number;
  asleep_.erase(source, asleep_places_);
  source % 2 == 0 ? activate(source, sources_[source].priority, 1) : refresh(source / 2);
}

void EnabledSet::pass_time() {
  ++steps_;
  has_woken_all_ = false;
  while (!asleep_.empty() && UINT64_MAX - asleep_.top().priority <= steps_) wake_one();
}

bool EnabledSet::draw(Walker::Order order, Random& random, Rules& rules) {
  for (;;) {
    while (!active_.empty()) {
      const std::size_t place = order == Walker::Order::random ? random.below(active_.size()) : 0;
      if (try_source(active_[place].number, order, random, rules)) return true;
    }
    if (asleep_.empty() || std::exchange(has_woken_all_, true)) return draw_last_resort(order, random, rules);
    while (!asleep_.empty()) wake_one();
  }
}

bool EnabledSet::draw_last_resort(Walker::Order order, Random& random, Rules& rules) {
  const std::size_t count = last_resorts_.size();
  const std::size_t first = order == Walker::Order::random && count > 0 ? random.below(count) : 0;
  for (std::size_t tried = 0; tried < count; ++tried) {
    if (rules.try_alone(last_resorts_[(first + tried) % count].number, Priority::last_resort) == Found::step) {
      return true;
    }
  }
  return false;
}

bool EnabledSet::try_source(Source source, Walker::Order order, Random& random, Rules& rules) {
  const Found found =
      source % 2 == 0 ? rules.try_alone(source / 2, Priority::normal) : try_key(source / 2, order, random, rules);
  if (found == Found::nothing) deactivate(source);
  if (found == Found::nothing_now) put_to_sleep(source);
  if (found != Found::step) return false;
  sources_[source].naps = 0;
  return order == Walker::Order::random || active_.top().number == source;
}

// Most offers with one key match. Where the first pair does not, the key takes the priority of a pair that does.
EnabledSet::Found EnabledSet::try_key(std::uint32_t number, Walker::Order order, Random& random, Rules& rules) {
  constexpr std::size_t most_guesses = 4;
  Key& key = keys_[number];
  const auto any = [&](const IndexedHeap& side) {
    return side[side.size() == 1 ? 0 : random.below(side.size())].number;
  };
  const auto any_pair = [&] { return Pair{any(key.sides[0]), any(key.sides[1])}; };
  const bool is_by_rank = order == Walker::Order::by_rank;
  Pair pair = is_by_rank ? Pair{key.sides[0].top().number, key.sides[1].top().number} : any_pair();
  Found found = try_pair(pair, rules);
  if (found == Found::step) return found;
  const std::size_t guesses = std::min(most_guesses, key.sides[0].size() * key.sides[1].size() - 1);
  for (std::size_t guess = 0; guess < guesses && found != Found::step; ++guess) {
    found = try_pair(pair = any_pair(), rules);
  }
  if (found != Found::step) found = scan(key, pair, rules);
  if (found == Found::step && is_by_rank && !std::exchange(key.is_ranked_by_a_match, true)) {
    activate(2 * number + 1, priority_of(pair), sources_[2 * number + 1].weight);
  }
  return found;
}

EnabledSet::Found EnabledSet::try_pair(Pair pair, Rules& rules) const {
  const Offered sender = offers_[pair.sender].offered;
  const Offered receiver = offers_[pair.receiver].offered;
  return sender.member == receiver.member ? Found::nothing : rules.try_together(sender, receiver);
}

// Tries each pair that is not known not to match, starting from the side with fewer offers.
EnabledSet::Found EnabledSet::scan(Key& key, Pair& found, Rules& rules) {
  const std::size_t fewer = key.sides[0].size() < key.sides[1].size() ? 0 : 1;
  Found best = Found::nothing;
  for (Link link = key.newest[fewer]; link != none && best != Found::step; link = offers_[link].older) {
    if (std::max(offers_[link].arrival, offers_[key.newest[1 - fewer]].arrival) <= key.barren_until) break;
    best = std::min(best, scan_partners(key, link, found, rules));
  }
  if (best == Found::nothing) key.barren_until = arrivals_;
  return best;
}

EnabledSet::Found EnabledSet::scan_partners(const Key& key, Link link, Pair& found, Rules& rules) {
  const Standing& own = offers_[link];
  if (own.offered.offer >= unmatched_at_.size()) unmatched_at_.resize(std::size_t{own.offered.offer} * 2 + 1);
  Time& unmatched_at = unmatched_at_[own.offered.offer];
  const Time known = std::max(unmatched_at, own.arrival <= key.barren_until ? key.barren_until : 0);
  // An equal component in another slot has the same offer, and could match what this one offers itself.
  bool speaks_for_equals = known == unmatched_at;
  Found best = Found::nothing;
  for (Link other = key.newest[1 - own.side]; other != none && offers_[other].arrival > known;) {
    found = own.side == 0 ? Pair{link, other} : Pair{other, link};
    best = std::min(best, try_pair(found, rules));
    if (best == Found::step) return best;
    speaks_for_equals = speaks_for_equals && offers_[other].offered.member != own.offered.member;
    other = offers_[other].older;
  }
  if (best == Found::nothing && speaks_for_equals) unmatched_at = arrivals_;
  return best;
}

void EnabledSet::for_each_pair(const std::function<void(Offered, Offered)>& use) const {
  for (const Link first : first_offers_) {
    for (Link link = first; link != none; link = offers_[link].next) {
      const Standing& sender = offers_[link];
      if (sender.side != 0) continue;
      for (Link other = keys_[sender.key].newest[1]; other != none; other = offers_[other].older) {
        if (offers_[other].offered.member != sender.offered.member) use(sender.offered, offers_[other].offered);
      }
    }
  }
}

}  // namespace ravel
