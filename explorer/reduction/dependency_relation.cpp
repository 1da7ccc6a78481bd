#include "explorer/reduction/dependency_relation.hpp"

#include "semantics/core/terms/hash.hpp"

namespace ravel {
namespace {

constexpr std::size_t most_remembered = std::size_t{1} << 20U;

}  // namespace

void DependencyRelation::enter(TermSpan components) {
  if (rows_.size() > most_remembered / 8 || summaries_.size() > most_remembered) forget();
  const std::uint64_t next_version = version_ + 1;
  if (components.size() != members_.size()) {
    version_ = next_version;
    members_.resize(components.size());
  }
  for (Member* next = members_.data(); const Term component : components) {
    Member& member = *next++;
    if (member.component == component) continue;
    const Summary summary = recent_.get(component, [&] { return summarise(component); });
    if (member.future_since == 0 || summary.future != member.summary.future) {
      member.future_since = version_ = next_version;
    }
    member.component = component;
    member.summary = summary;
  }
}

void DependencyRelation::forget() {
  rows_.clear();
  row_numbers_.clear();
  recent_.clear();
  summaries_.clear();
  for (Member& member : members_) member.component = {};
}

DependencyRelation::Summary DependencyRelation::summarise(Term component) {
  if (const auto known = summaries_.find(component); known != summaries_.end()) return known->second;
  const Footprint footprint = independence_->footprint(component);
  const auto [numbered, is_new] = row_numbers_.try_emplace(footprint.now, static_cast<std::uint32_t>(rows_.size()));
  if (is_new) rows_.push_back({footprint.now});
  return summaries_[component] = {numbered->second, footprint.future};
}

void DependencyRelation::update(Row& row) {
  row.dependents.resize(members_.size());
  for (Slot other = 0; other < members_.size(); ++other) {
    if (members_[other].future_since <= row.version) continue;
    interferes(row.now, members_[other].summary.future) ? row.dependents.insert(other) : row.dependents.erase(other);
  }
  row.version = version_;
}

bool DependencyRelation::interferes(Term now, Term future) {
  const std::uint64_t pair = pack(now.id(), future.id());
  if (const auto known = interference_.find(pair); known != interference_.end()) return known->second;
  if (interference_.size() > most_remembered) interference_.clear();
  return interference_[pair] = is_unwatched_ ? independence_->may_interfere_unwatched(now, future)
                                             : independence_->may_interfere(now, future);
}

}  // namespace ravel
