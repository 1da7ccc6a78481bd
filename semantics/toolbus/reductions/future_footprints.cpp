#include "semantics/toolbus/reductions/future_footprints.hpp"

#include <algorithm>

#include "semantics/core/terms/lists.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/toolbus/syntax/typing.hpp"

namespace ravel::toolbus {
namespace {

// Beyond these sizes a summary gets vaguer, so that long scripts cost linear time.
constexpr std::size_t max_uses = 64;
constexpr std::size_t max_writes = 128;
constexpr int max_actual_depth = 4;

const Symbol variable_numbered{"$variable"};
const Term any_term = placeholder(types::any);

Term blurred(Term pattern, int depth) {
  if (depth == 0 || pattern.is_integer()) return any_term;
  if (pattern.is(variable_numbered) || pattern.is(uses::cell) || pattern.is(placeholder)) return any_term;
  if (pattern.size() == 0) return pattern;
  Terms parts;
  for (const Term part : pattern.args()) parts.push_back(blurred(part, depth - 1));
  return pattern.with_args(parts);
}

Term cut_at(Term pattern, int depth) {
  if (pattern.size() == 0 || pattern.is(uses::cell) || pattern.is(placeholder)) return pattern;
  if (depth == 0) return any_term;
  Terms parts;
  for (const Term part : pattern.args()) parts.push_back(cut_at(part, depth - 1));
  return pattern.with_args(parts);
}

// The order of ids is never shown.
Term set_of(Terms elements) {
  for (int depth = 3;; --depth) {
    std::ranges::sort(elements, {}, &Term::id);
    elements.erase(std::unique(elements.begin(), elements.end()), elements.end());
    if (elements.size() <= max_uses || depth == 0) return Term::list(elements);
    for (Term& use : elements) use = use.is(uses::starts) ? blurred(use, 1).with(0, use[0]) : blurred(use, depth);
  }
}

void include(FutureFootprint& footprint, const FutureFootprint& other) {
  footprint.traits |= other.traits;
  footprint.horizon = std::max(footprint.horizon, other.horizon);
  if (other.uses.size() == 0 || other.uses == footprint.uses) return;
  Terms all(footprint.uses.args());
  append(all, other.uses.args());
  footprint.uses = set_of(all);
}

Term pattern_of(const Expr& expr, const std::function<Term(const Expr&)>& value_of) {
  if (expr.kind == Expr::Kind::result) return placeholder(expr.value[1]);
  if (expr.kind == Expr::Kind::variable) return value_of(expr);
  if (expr.args.empty()) return expr.value;
  Terms parts;
  for (const Expr& part : expr.args) parts.push_back(pattern_of(part, value_of));
  return expr.with_parts(parts);
}

Term as_variable(const Expr& expr) { return variable_numbered(number(expr.variable)); }

Term with_variables(Term pattern, const std::function<Term(Index)>& value_of) {
  return rewrite(pattern, [&](Term part) { return part.is(variable_numbered) ? value_of(index_of(part[0])) : Term(); });
}

}  // namespace

void FutureFootprints::Summary::add(const Summary& other) {
  include(footprint, other.footprint);
  std::vector<Index> both;
  std::ranges::set_union(writes, other.writes, std::back_inserter(both));
  writes_all = writes_all || other.writes_all || both.size() > max_writes;
  writes = writes_all ? std::vector<Index>() : std::move(both);
}

bool FutureFootprints::Summary::may_write(Index variable) const {
  return writes_all || std::ranges::binary_search(writes, variable);
}

FutureFootprints::FutureFootprints(const Program& program, const IdUses& ids, const Horizons& horizons)
    : program_(program), script_(program.main()), ids_(ids), horizons_(horizons) {
  unknown_.traits = does_anything | is_timed | reads_notes;
  for (const auto& [node, horizon] : horizons) unknown_.horizon = std::max(unknown_.horizon, horizon);
  if (program.facts.changes_code) return;
  for (const Node& node : script_.nodes) {
    if (node.is(Atom::subscribe)) subscriptions_.push_back(uses::listens(any_value_of(script_, node.args[0])));
  }
  const Term forms = set_of(Terms(subscriptions_));
  subscriptions_.assign(forms.args().begin(), forms.args().end());
  summaries_.resize(script_.nodes.size());
  for (const Index definition : script_.callees_first) {
    for (const Node& node : script_.nodes_of(script_.definitions[definition])) {
      summaries_[script_.index_of(node)] = summarise(node);
    }
  }
}

FutureFootprint FutureFootprints::of_atom(const Node& node, const std::function<Term(const Expr&)>& value_of) const {
  FutureFootprint footprint;
  Terms found;
  const auto argument = [&](std::size_t index) { return pattern_of(node.args[index], value_of); };
  const auto with_arguments = [&](Symbol use, Terms leading) {
    for (std::size_t index = 0; index < node.args.size(); ++index) leading.push_back(argument(index));
    found.push_back(Term::apply(use, leading));
  };
  switch (node.atom) {
    case Atom::snd_msg:
    case Atom::rec_msg:
      with_arguments(node.atom == Atom::snd_msg ? uses::sends : uses::receives, {});
      break;
    case Atom::snd_note:
      if (std::ranges::any_of(subscriptions_,
                              [&](Term form) { return may_match(form[0], any_value_of(script_, node.args[0])); })) {
        found.push_back(uses::notifies(argument(0)));
      }
      break;
    case Atom::rec_note:
    case Atom::no_note:
    case Atom::unsubscribe:
      footprint.traits |= reads_notes;
      [[fallthrough]];
    case Atom::subscribe:
      found.push_back((node.atom == Atom::rec_note ? uses::takes : uses::listens)(argument(0)));
      break;
    case Atom::create:
      if (node.named_by) return unknown_;
      footprint.traits |= takes_process_id;
      with_arguments(uses::starts, {node.name});
      break;
    case Atom::execute:
    case Atom::rec_connect:
      footprint.traits |= takes_tool_id;
      found.push_back(uses::is_tool(node.name ? placeholder(node.name) : argument(0)));
      for (const auto& [tool, model] : program_.settings.tool_models) {
        if (!may_match(found[0][0], placeholder(tool))) continue;
        footprint.traits |= takes_process_id;
        found.push_back(uses::starts(model));
      }
      if (node.atom == Atom::execute || node.args[0].has_gaps) break;
      [[fallthrough]];
    default:
      if (info(node.atom).talks_to_tool()) found.push_back(uses::addresses(argument(0)));
      if (info(node.atom).group == AtomInfo::Group::in_tool) found.push_back(uses::addresses(uses::own_tool));
  }
  const bool is_about_notes = node.atom >= Atom::snd_note && node.atom <= Atom::unsubscribe;
  if (is_about_notes ? ids_.notes_hold_ids : node.atom >= Atom::execute) footprint.traits |= handles_ids;
  footprint.uses = set_of(found);
  return footprint;
}

FutureFootprints::Summary FutureFootprints::summarise(const Node& node) const {
  Summary summary;
  if (node.kind == Node::Kind::atom) summary.footprint = of_atom(node, as_variable);
  if (node.kind == Node::Kind::call) summary = summarise_call(node);
  for_each_subterm(node, [&](const Expr& expr) {
    if (expr.variable != no_index && ids_.may_hold_ids(script_.variables[expr.variable]))
      summary.footprint.traits |= handles_ids;
    if (expr.kind == Expr::Kind::result) summary.add({.writes = {expr.variable}});
  });
  if (!node.timers.empty()) summary.footprint.traits |= is_timed;
  if (const auto found = horizons_.find(&node); found != horizons_.end()) {
    include(summary.footprint, {is_timed, found->second});
  }
  for (const Index part : node.parts) {
    summary.add(summaries_[part]);
    const bool is_preferred = node.kind == Node::Kind::preference && part != node.parts.back();
    if (is_preferred && summaries_[part].footprint.uses.size() > 0) summary.footprint.traits |= is_biased;
  }
  if (node.kind != Node::Kind::let) return summary;
  const auto is_own = [&](Index variable) { return variable - node.first_variable < node.variable_count; };
  std::erase_if(summary.writes, is_own);
  summary.footprint.uses = with_variables(summary.footprint.uses, [&](Index variable) {
    return is_own(variable) ? any_value_of(script_.variables[variable]) : variable_numbered(number(variable));
  });
  return summary;
}

FutureFootprints::Summary FutureFootprints::summarise_call(const Node& node) const {
  if (node.named_by) return {unknown_};
  Terms actuals;
  for (const Expr& actual : node.args) actuals.push_back(pattern_of(actual, as_variable));
  for (Term& actual : actuals) {
    if (actual.is(placeholder)) actual = any_term;
  }
  return {with_actuals(*script_.find_definition(node.name), actuals)};
}

// Formals that get no actual here, or that the body assigns to, may have any value.
FutureFootprint FutureFootprints::with_actuals(const Definition& definition, TermSpan actuals) const {
  const Summary& body = summaries_[definition.body];
  FutureFootprint footprint = body.footprint;
  footprint.uses = with_variables(footprint.uses, [&](Index formal) {
    const Variable& variable = script_.variables[formal];
    return variable.local < actuals.size() && !body.may_write(formal) ? actuals[variable.local]
                                                                      : any_value_of(variable);
  });
  return footprint;
}

FutureFootprint FutureFootprints::with_offspring(FutureFootprint own) const {
  std::unordered_set<Term> seen;
  for (std::vector<Term> work(own.uses.args().begin(), own.uses.args().end()); !work.empty();) {
    check_resources();
    Term use = work.back();
    work.pop_back();
    if (!use.is(uses::starts)) continue;
    use = seen.size() < max_uses ? cut_at(use, max_actual_depth) : uses::starts(use[0]);
    if (!seen.insert(use).second) continue;
    FutureFootprint child = with_actuals(*script_.find_definition(use[0]), use.args().subspan(1));
    child.uses = rewrite(child.uses, [](Term part) { return part == uses::own_tool ? any_term : Term(); });
    append(work, child.uses.args());
    include(own, child);
  }
  return own;
}

// A variable is known by its present value if nothing that is left to do assigns to it.
FutureFootprint FutureFootprints::compute(Term control) const {
  const std::vector<Place> pending = pending_places(control);
  FutureFootprint footprint;
  std::unordered_map<Term, Term> known;
  for (const Cell& cell : layout_of(program_, control)) {
    known.emplace(cell.id, uses::cell(number(known.size())));
    if (ids_.may_hold_ids(*cell.variable)) footprint.traits |= handles_ids;
  }
  for (const auto& [frame, node] : pending) {
    if (summaries_[node].writes_all) known.clear();
    for (const Index variable : summaries_[node].writes) known.erase(cell_of(program_, frame, variable).id);
  }
  for (const Place& place : pending) {
    FutureFootprint part = summaries_[place.node].footprint;
    part.uses = with_variables(part.uses, [&](Index variable) {
      const auto found = known.find(cell_of(program_, place.frame, variable).id);
      return found != known.end() ? found->second : any_value_of(script_.variables[variable]);
    });
    include(footprint, part);
  }
  return with_offspring(footprint);
}

const FutureFootprint& FutureFootprints::of(Term control) const {
  if (program_.facts.changes_code) return unknown_;
  return futures_.get(control, [&] { return compute(control); });
}

}  // namespace ravel::toolbus
