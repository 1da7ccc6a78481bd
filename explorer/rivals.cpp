#include "explorer/rivals.hpp"

#include "semantics/core/hash.hpp"

namespace ravel {
namespace {

constexpr std::size_t most_remembered = std::size_t{1} << 20U;

}  // namespace

void Rivals::enter(TermSpan components) {
  if (rows_.size() > most_remembered / 8) rows_.clear();
  const std::uint64_t next_version = version_ + 1;
  if (components.size() != members_.size()) version_ = next_version;
  members_.resize(components.size());
  for (Slot slot = 0; slot < components.size(); ++slot) {
    Member& member = members_[slot];
    if (member.component == components[slot]) continue;
    const Footprint now = footprint(components[slot]);
    if (!member.component || now.future != member.footprint.future) member.future_since = version_ = next_version;
    member.component = components[slot];
    member.footprint = now;
  }
}

const Rivals::SlotSet& Rivals::of(Slot slot) {
  const Term now = members_[slot].footprint.now;
  Row& row = rows_[now];
  if (row.version == version_) return row.rivals;
  row.rivals.resize(members_.size() / word_bits + 1);
  row.rivals.back() &= (std::uint64_t{1} << members_.size() % word_bits) - 1;
  for (Slot other = 0; other < members_.size(); ++other) {
    if (members_[other].future_since <= row.version) continue;
    const std::uint64_t bit = std::uint64_t{1} << other % word_bits;
    std::uint64_t& word = row.rivals[other / word_bits];
    word = interferes(now, members_[other].footprint.future) ? word | bit : word & ~bit;
  }
  row.version = version_;
  return row.rivals;
}

Footprint Rivals::footprint(Term component) {
  if (const auto known = footprints_.find(component); known != footprints_.end()) return known->second;
  if (footprints_.size() > most_remembered) footprints_.clear();
  return footprints_[component] = model_.footprint(component);
}

bool Rivals::interferes(Term now, Term future) {
  const std::uint64_t pair = pack(now.id(), future.id());
  if (const auto known = interference_.find(pair); known != interference_.end()) return known->second;
  if (interference_.size() > most_remembered) interference_.clear();
  return interference_[pair] = model_.may_interfere(now, future);
}

}  // namespace ravel
