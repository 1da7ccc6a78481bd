#include "semantics/toolbus/reductions/duration_flow.hpp"

#include <algorithm>
#include <numeric>

#include "semantics/core/terms/hash.hpp"
#include "semantics/toolbus/rules/domains.hpp"
#include "semantics/toolbus/syntax/durations.hpp"
#include "semantics/toolbus/syntax/flows.hpp"
#include "semantics/toolbus/syntax/typing.hpp"

namespace ravel::toolbus {
namespace {

class DurationFollower {
 public:
  DurationFollower(const Program& program, const Script& script, const Flows& flows)
      : program_(program), script_(script), flows_(flows) {}

  Durations follow(const Expr& amount) && {
    for (work_ = {{{Source::Kind::interpreted, &amount}, one_second, {}}}; !work_.empty();) {
      const Item item = work_.back();
      work_.pop_back();
      visit(item);
    }
    for (const std::int64_t time : found_.known) found_.longest = std::max(found_.longest, time);
    return std::move(found_);
  }

 private:
  struct Item {
    Source source;
    std::int64_t scale;  // milliseconds in one
    Term type;           // of the variable that the source fills
  };

  void visit(const Item& item) {
    const Expr* expr = item.source.kind == Source::Kind::part ? nullptr : item.source.expr;
    const Index variable = expr != nullptr ? expr->variable : item.source.other;
    const std::string_view function = expr != nullptr && expr->function != nullptr ? expr->function->name : "";
    if (variable != no_index) {
      visit_variable(variable, item.scale);
    } else if (function == "sec" || function == "msec") {
      work_.push_back({{Source::Kind::interpreted, expr->args.data()}, function == "sec" ? item.scale : 1, {}});
    } else if (const auto literal = expr != nullptr ? in_milliseconds(expr->value) : std::nullopt) {
      found_.known.push_back(item.scale == 1 ? *literal / one_second : *literal);
    } else {
      const Term type = expr != nullptr ? type_of(script_, *expr, Usage::interpreted) : item.type;
      found_.grain = std::gcd(found_.grain, expr != nullptr && type == types::real ? 1 : item.scale);
      const bool is_supplied = item.source.kind == Source::Kind::environment && !flows_.is_partial;
      is_supplied && (type == types::integer || type == types::real) ? add_domain(type, item.scale) : add_unbounded();
    }
  }

  void visit_variable(Index variable, std::int64_t scale) {
    if (!seen_.insert(pack(variable, static_cast<std::uint32_t>(scale))).second) return;
    if (program_.facts.changes_code) {  // another script may send it a value
      found_.grain = std::gcd(found_.grain, scale);
      add_unbounded();
    }
    for (const Source& source : flows_.into[variable])
      work_.push_back({source, scale, script_.variables[variable].type});
  }

  void add_domain(Term type, std::int64_t scale) {
    for (const Term value : domain_of(program_, type)) {
      const std::int64_t time = in_milliseconds(value).value_or(0) / (one_second / scale);
      found_.grain = std::gcd(found_.grain, time);
      found_.longest = std::max(found_.longest, time);
    }
  }

  void add_unbounded() { found_.longest = never; }

  const Program& program_;
  const Script& script_;
  const Flows& flows_;
  std::vector<Item> work_;
  std::unordered_set<std::uint64_t> seen_;
  Durations found_;
};

}  // namespace

DurationFlow follow_durations(const Program& program) {
  DurationFlow found;
  if (program.facts.time_unit == 0) return found;
  for (const auto& script : program.scripts()) {
    const Flows flows(*script, program.settings);
    for (const Node& node : script->nodes) {
      for (const Timer& timer : node.timers)
        found[&timer] = DurationFollower(program, *script, flows).follow(timer.amount);
    }
  }
  return found;
}

}  // namespace ravel::toolbus
