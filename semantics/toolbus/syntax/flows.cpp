#include "semantics/toolbus/syntax/flows.hpp"

#include <algorithm>
#include <map>

#include "semantics/toolbus/syntax/call_graph.hpp"
#include "semantics/toolbus/syntax/functions.hpp"
#include "semantics/toolbus/syntax/values.hpp"

namespace ravel::toolbus {
namespace {

// The atoms whose arguments are matched with each other.
constexpr std::pair<Atom, Atom> partner_atoms[] = {
    {Atom::snd_msg, Atom::rec_msg},
    {Atom::snd_note, Atom::rec_note},
    {Atom::snd_note, Atom::no_note},
    {Atom::snd_note, Atom::subscribe},
    {Atom::snd_eval, Atom::rec_eval},
    {Atom::snd_do, Atom::rec_do},
    {Atom::snd_value, Atom::rec_value},
    {Atom::snd_event, Atom::rec_event},
    {Atom::snd_request, Atom::rec_request},
    {Atom::snd_response, Atom::rec_response},
    {Atom::snd_ack_event, Atom::rec_ack_event},
    {Atom::snd_terminate, Atom::rec_terminate},
    {Atom::snd_kill, Atom::rec_terminate},
};

constexpr std::string_view comparing_functions[] = {"equal", "not-equal", "member", "subset",
                                                    "diff",  "inter",     "get",    "put"};

std::span<const Expr> payload_of(const Node& node) {
  const std::span<const Expr> all = std::span(node.args).subspan(info(node.atom).talks_to_tool() ? 1 : 0);
  return node.atom == Atom::snd_ack_event ? all.first(1) : all;
}

// Equal for terms that are written alike, with the same variables.
Term spelling_of(const Expr& expr) {
  if (expr.variable != no_index) return Term::tuple({number(expr.variable), expr.value});
  if (expr.args.empty()) return expr.value;
  Terms parts{expr.name};
  for (const Expr& part : expr.args) parts.push_back(spelling_of(part));
  return Term::list(parts);
}

class FlowFinder {
 public:
  FlowFinder(const Script& script, const Settings& settings, Flows& flows)
      : script_(script), settings_(settings), flows_(flows) {}

  void find(const std::vector<bool>& live) {
    for (const ToolDefinition& tool : script_.tools) pass_to_model(tool);
    for (const Node& node : script_.nodes) {
      if (!live.empty() && !live[script_.index_of(node)]) continue;
      if (node.kind == Node::Kind::call || node.is(Atom::create)) pass_actuals(node);
      if (node.kind == Node::Kind::atom) visit_atom(node);
      if (node.kind == Node::Kind::conditional || node.is(Atom::assign)) find_comparisons(node.args[0]);
      for (const Timer& timer : node.timers) find_comparisons(timer.amount);
    }
    for (const auto& [kind, senders] : atoms_) {
      for (const auto& [sending, receiving] : partner_atoms) {
        const auto receivers = atoms_.find({receiving, kind.second});
        if (sending == kind.first && receivers != atoms_.end()) pair_all(senders, receivers->second);
      }
    }
  }

 private:
  struct Pattern {
    std::span<const Expr> parts;
    Term any_value;
  };
  // Two patterns that are both plain data tell nothing of variables, so that pair is not looked at.
  struct Patterns {
    std::vector<Pattern> plain, open;
  };

  void supply(const Expr& pattern, Source source) {
    for_each_subterm(pattern, [&](const Expr& part) {
      if (part.kind == Expr::Kind::result) flows_.into[part.variable].push_back(source);
    });
  }

  void pass_actuals(const Node& node) {
    for (const Index target : targets_of(script_, node)) {
      for (Index position = 0; position < node.args.size(); ++position) {
        const Expr& actual = node.args[position];
        const Index formal = script_.definitions[target].first_formal + position;
        if (actual.kind != Expr::Kind::result) {
          flows_.into[formal].push_back({Source::Kind::substituted, &actual});
          continue;
        }
        flows_.into[formal].push_back({Source::Kind::alias, nullptr, actual.variable});
        flows_.into[actual.variable].push_back({Source::Kind::alias, nullptr, formal});
      }
    }
  }

  void pass_to_model(const ToolDefinition& tool) {
    const auto chosen = settings_.tool_models.find(tool.name);
    const Definition* model = chosen == settings_.tool_models.end() ? nullptr : script_.find_definition(chosen->second);
    const std::optional<std::size_t> leading =
        model != nullptr ? leading_formals(script_.formals(*model), tool) : std::nullopt;
    if (!leading) return;
    if (*leading > 0) flows_.into[model->first_formal + *leading - 1].push_back({Source::Kind::tool_id});
    for (const Node& node : script_.nodes) {
      if (!node.is(Atom::execute) || node.name != tool.name) continue;
      for (std::size_t formal = *leading; formal < model->formal_count; ++formal) {
        flows_.into[model->first_formal + formal].push_back({Source::Kind::substituted, &node.args[formal - *leading]});
      }
    }
  }

  void visit_atom(const Node& node) {
    if (node.atom == Atom::assign) return supply(*node.target, {Source::Kind::interpreted, node.args.data()});
    if (node.atom == Atom::create) return supply(*node.target, {Source::Kind::process_id});
    if (node.atom == Atom::execute) return supply(*node.target, {Source::Kind::tool_id});
    const AtomInfo& atom = info(node.atom);
    if (atom.talks_to_tool()) supply(node.args[0], {Source::Kind::tool_id});
    Terms spelling{number(static_cast<std::size_t>(node.atom))};
    Terms any_value;
    bool is_plain = true;
    for (const Expr& part : payload_of(node)) {
      if (atom.talks_to_tool() || node.atom == Atom::pick) supply(part, {Source::Kind::environment});
      if (node.atom == Atom::rec_execute) supply(part, {Source::Kind::tool_id});
      spelling.push_back(spelling_of(part));
      any_value.push_back(any_value_of(script_, part));
      is_plain = is_plain && part.value && !part.has_gaps;
    }
    if (!seen_.insert(Term::list(spelling)).second) return;
    Patterns& patterns = atoms_[{node.atom, node.message_class}];
    (is_plain ? patterns.plain : patterns.open).push_back({payload_of(node), Term::list(any_value)});
  }

  void find_comparisons(const Expr& expr) {
    for_each_subterm(expr, [&](const Expr& call) {
      if (call.function == nullptr || std::ranges::count(comparing_functions, call.function->name) == 0) return;
      flows_.comparisons.push_back({call.args.data(), &call.args[1], Usage::interpreted});
    });
  }

  void pair_all(const Patterns& senders, const Patterns& receivers) {
    pair_all(senders.plain, receivers.open);
    pair_all(senders.open, receivers.plain);
    pair_all(senders.open, receivers.open);
  }

  void give_up_on(const std::vector<Pattern>& patterns) {
    flows_.is_partial = true;
    for (const Pattern& pattern : patterns) {
      for (const Expr& part : pattern.parts) supply(part, {Source::Kind::environment});
    }
  }

  void pair_all(const std::vector<Pattern>& senders, const std::vector<Pattern>& receivers) {
    constexpr std::size_t max_pairs = 1'000'000;
    if (senders.size() * receivers.size() > max_pairs) {
      give_up_on(senders);
      return give_up_on(receivers);
    }
    for (const Pattern& sent : senders) {
      for (const Pattern& wanted : receivers) {
        if (!may_match(sent.any_value, wanted.any_value)) continue;
        for (std::size_t index = 0; index < sent.parts.size(); ++index) pair(sent.parts[index], wanted.parts[index]);
      }
    }
  }

  void pair(const Expr& left, const Expr& right) {
    if (left.kind == Expr::Kind::result || right.kind == Expr::Kind::result) {
      if (right.kind != Expr::Kind::result) supply(left, {Source::Kind::substituted, &right});
      if (left.kind != Expr::Kind::result) supply(right, {Source::Kind::substituted, &left});
    } else if (left.kind == Expr::Kind::variable || right.kind == Expr::Kind::variable) {
      supply(left, {Source::Kind::part, &right});
      supply(right, {Source::Kind::part, &left});
      flows_.comparisons.push_back({&left, &right, Usage::substituted});
    } else if (left.args.size() == right.args.size()) {
      for (std::size_t index = 0; index < left.args.size(); ++index) pair(left.args[index], right.args[index]);
    }
  }

  const Script& script_;
  const Settings& settings_;
  Flows& flows_;
  std::map<std::pair<Atom, Index>, Patterns> atoms_;  // by atom and message class
  std::unordered_set<Term> seen_;
};

}  // namespace

Flows::Flows(const Script& script, const Settings& settings, const std::vector<bool>& live)
    : into(script.variables.size()) {
  FlowFinder(script, settings, *this).find(live);
}

}  // namespace ravel::toolbus
