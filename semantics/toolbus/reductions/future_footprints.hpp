// All that a process, and whatever it creates, may yet do from a control point on.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "semantics/core/terms/memo.hpp"
#include "semantics/toolbus/reductions/clock_horizon.hpp"
#include "semantics/toolbus/reductions/id_uses.hpp"

namespace ravel::toolbus {

// The accesses of a process with others. Their arguments are patterns for `may_match`.
namespace uses {
inline const Symbol sends{"sends"};          // the arguments of snd-msg
inline const Symbol receives{"receives"};    // those of rec-msg
inline const Symbol notifies{"notifies"};    // a note that someone may subscribe to
inline const Symbol takes{"takes"};          // the pattern of rec-note
inline const Symbol listens{"listens"};      // that of subscribe, unsubscribe or no-note
inline const Symbol addresses{"addresses"};  // the id of a tool
inline const Symbol is_tool{"is-tool"};      // the same
inline const Symbol starts{"starts"};        // the name of a definition, and its actuals

// These stand inside patterns.
inline const Symbol cell{"$cell"};                    // the value at this position of Point::layout
inline const Term own_tool = Term::constant("$own");  // the id of the tool that the process is the model of
}  // namespace uses

enum Trait : std::uint32_t {
  is_timed = 1U << 0U,
  ticks = 1U << 1U,
  reads_notes = 1U << 2U,
  takes_process_id = 1U << 3U,
  takes_tool_id = 1U << 4U,
  handles_ids = 1U << 5U,  // it may change which ids and names are free
  is_biased = 1U << 6U,    // what others offer may disable its steps
  does_anything = 1U << 7U,
};

struct FutureFootprint {
  std::uint32_t traits = 0;
  std::int64_t horizon = 0;    // see clock_horizon.hpp; 0 if it never looks at the clock
  Term uses = Term::list({});  // a set
};

class FutureFootprints {
 public:
  FutureFootprints(const Program& program, const IdUses& ids, const Horizons& horizons);

  const FutureFootprint& of(Term control) const;

  // What one atom does. `value_of` gives a pattern for each variable that it reads.
  FutureFootprint of_atom(const Node& node, const std::function<Term(const Expr&)>& value_of) const;

 private:
  // Of a node, in terms of the variables of its definition.
  struct Summary {
    FutureFootprint footprint;
    std::vector<Index> writes;  // sorted
    bool writes_all = false;

    void add(const Summary& other);
    bool may_write(Index variable) const;
  };

  Summary summarise(const Node& node) const;
  Summary summarise_call(const Node& node) const;
  FutureFootprint with_actuals(const Definition& definition, TermSpan actuals) const;
  FutureFootprint with_offspring(FutureFootprint own) const;
  FutureFootprint compute(Term control) const;

  const Program& program_;
  const Script& script_;
  const IdUses& ids_;
  const Horizons& horizons_;
  std::vector<Term> subscriptions_;
  std::vector<Summary> summaries_;  // by node
  FutureFootprint unknown_;
  Memo<FutureFootprint> futures_;
};

}  // namespace ravel::toolbus
