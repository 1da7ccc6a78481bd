// For each component of a state, the others that may one day interfere with what it can do now.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <vector>

#include "explorer/reduction/slot_set.hpp"
#include "explorer/successors/direct_mapped_cache.hpp"
#include "semantics/core/model/independence.hpp"

namespace ravel {

// Futures seldom differ from one state to the next, so the answers are kept and updated.
class DependencyRelation {
 public:
  DependencyRelation(const Model& model, bool is_unwatched)
      : independence_(as_independence(model)), is_unwatched_(is_unwatched) {}

  void enter(TermSpan components);
  // It may hold `slot` itself, and is valid until the next `enter`.
  const SlotSet& of(Slot slot) {
    Row& row = rows_[members_[slot].summary.row];
    if (row.version != version_) [[unlikely]] {
      update(row);
    }
    return row.dependents;
  }

 private:
  // The slots that may interfere with any component with this Footprint::now.
  struct Row {
    Term now;
    std::uint64_t version = 0;
    SlotSet dependents = {};
  };
  struct Summary {
    std::uint32_t row = 0;
    Term future;
  };
  struct Member {
    Term component;  // no term if the summary is out of date
    Summary summary;
    std::uint64_t future_since = 0;  // the version in which this slot got its future; 0 if it has none yet
  };

  void forget();
  Summary summarise(Term component);
  void update(Row& row);
  bool interferes(Term now, Term future);

  const Independence* independence_;  // null if nothing is reduced
  bool is_unwatched_;
  std::vector<Member> members_;
  std::uint64_t version_ = 0;
  std::vector<Row> rows_;
  boost::unordered_flat_map<Term, std::uint32_t> row_numbers_;
  DirectMappedCache<Summary> recent_;
  boost::unordered_flat_map<Term, Summary> summaries_;
  boost::unordered_flat_map<std::uint64_t, bool> interference_;
};

}  // namespace ravel
