#include <algorithm>
#include <charconv>

#include "semantics/core/model/patterns.hpp"
#include "semantics/core/model/readings.hpp"
#include "semantics/toolbus/reductions/told_ids.hpp"
#include "semantics/toolbus/rules/monitors.hpp"

namespace ravel::toolbus {
namespace {

// The greatest number that a run of digits spells. An id that is printed is part of such a run, and so no greater.
std::int64_t greatest_number_in(std::string_view text) {
  std::int64_t greatest = no_number;
  for (std::size_t at = 0; (at = text.find_first_of("0123456789", at)) != std::string_view::npos;) {
    std::int64_t value = every_number;
    at =
        static_cast<std::size_t>(std::from_chars(text.data() + at, text.data() + text.size(), value).ptr - text.data());
    greatest = std::max(greatest, value);
  }
  return greatest;
}

bool has_head(Term pattern, std::string_view name) {
  return pattern.is_application() && means_instance(pattern.head().name(), name);
}

// Lays one pattern over the event of each atom, and sees which of its numbers fall on an id.
class PatternReader {
 public:
  PatternReader(const Program& program, const IdFlow& flow)
      : program_(program), flow_(flow), printed_(content_of_atoms(program, flow, Atom::printf)) {
    in_notes_ = content_of_atoms(program, flow, Atom::snd_note);
    for (const AtomInfo& atom : all_atoms()) {
      if (atom.group != AtomInfo::Group::bus) with_tools_ |= content_of_atoms(program, flow, atom.atom);
    }
    with_tools_ |= {.has_pid = program.facts.has_monitors, .has_tool = true};
  }

  ToldIds read(Term pattern) const {
    ToldIds told;
    if (pattern.size() == 0) return told;
    if (has_head(pattern, "print") && pattern[0].is_string()) {
      const std::int64_t greatest = greatest_number_in(pattern[0].as_string());
      compare_ids(printed_, {.integer = greatest, .tool_number = greatest}, told);
    }
    if (program_.facts.has_monitors && (pattern.is(duties::report) || pattern.is(duties::await))) {
      lay_over({.has_pid = true, .has_tool = true}, pattern, told);
    }
    for (const Node& node : flow_.script.nodes) {
      ToldIds here;
      if (program_.facts.may_run(flow_.script, node) && may_show(node, pattern, here)) told |= here;
    }
    return told;
  }

 private:
  void lay_over(const IdContent& content, Term pattern, ToldIds& told) const {
    compare_ids({content.has_pid, content.has_tool}, content_of_value(program_.facts, pattern), told);
  }

  // Whether a step of the node may show an event that the pattern matches. A call shows one only by failing.
  bool may_show(const Node& node, Term pattern, ToldIds& told) const {
    if (node.kind == Node::Kind::call) return may_be_call(node, pattern, told);
    if (node.kind != Node::Kind::atom) return false;
    if (node.is(Atom::assign)) {
      if (!has_head(pattern, ":=") || pattern.size() != 2 || !matches(pattern[0], node.target->name)) return false;
      lay_over(flow_.of(node.args[0], Usage::interpreted) |= flow_.of(node.args[0]), pattern[1], told);
      return true;
    }
    const bool is_message = node.is(Atom::snd_msg) || node.is(Atom::rec_msg);
    if (!has_head(pattern, info(node.atom).name) && !(is_message && has_head(pattern, "msg"))) return false;
    if (node.target) {
      lay_over({node.is(Atom::create), node.is(Atom::execute)}, pattern.args().back(), told);
      return may_be_call(node, pattern[0], told);
    }
    if (!node.own_id) return may_be_all(node, node.args, pattern.args(), told);
    if (pattern[0].is_integer()) told |= {.tool = pattern[0].as_integer()};
    return may_be(node, *node.own_id, pattern[0], told) && may_be_all(node, node.args, pattern.args().subspan(1), told);
  }

  bool may_be_call(const Node& node, Term pattern, ToldIds& told) const {
    if (pattern == wildcard()) return true;
    return (node.named_by || has_head(pattern, name_of(node.name))) &&
           may_be_all(node, node.args, pattern.args(), told);
  }

  bool may_be_all(const Node& node, std::span<const Expr> written, TermSpan patterns, ToldIds& told) const {
    return std::ranges::equal(written, patterns,
                              [&](const Expr& expr, Term pattern) { return may_be(node, expr, pattern, told); });
  }

  bool may_be(const Node& node, const Expr& expr, Term pattern, ToldIds& told) const {
    if (pattern == wildcard()) return true;
    if (expr.variable != no_index) {
      lay_over(flow_.of(expr.variable), pattern, told);
      if (flow_.takes_tool_number(expr.variable) && pattern.is_integer()) told |= {.tool = pattern.as_integer()};
      return true;
    }
    if (expr.value.is(placeholder)) {  // in a message, the partner's node accounts for it
      if (node.is(Atom::rec_note)) lay_over(in_notes_, pattern, told);
      if (info(node.atom).group != AtomInfo::Group::bus) lay_over(with_tools_, pattern, told);
      return true;
    }
    if (expr.args.empty()) return matches(pattern, expr.value);
    if (expr.kind == Expr::Kind::list ? !pattern.is_list() : !has_head(pattern, name_of(expr.name))) return false;
    // In `calc(<int>)`, the gap is the number of a tool.
    if (expr.has_gaps && looks_like_tool_id(program_.facts, pattern)) lay_over({.has_tool = true}, pattern, told);
    return may_be_all(node, expr.args, pattern.args(), told);
  }

  const Program& program_;
  const IdFlow& flow_;
  IdContent printed_, in_notes_, with_tools_;
};

template <class Visit>
void for_each_variable_named(const IdFlow& flow, const StateName& name, Visit visit) {
  const std::string_view wanted = std::string_view(name.member).substr(name.member.find('.') + 1);
  for (Index variable = 0; variable < flow.script.variables.size(); ++variable) {
    if (name_of(flow.script.variables[variable].name) == wanted) visit(variable);
  }
}

IdContent content_of_names(const IdFlow& flow, std::span<const StateName> names) {
  IdContent content;
  for (const StateName& name : names) {
    for_each_variable_named(flow, name, [&](Index variable) { content |= flow.of(variable); });
  }
  return content;
}

// An id above a constant stands in one order to it, whichever id that is.
IdContent content_of_constant(const Facts& facts, Term constant) {
  if (is_big_integer(constant)) return {.integer = every_number};
  if (constant.is_real()) {
    return {.integer = constant.as_real() < 1e18 ? static_cast<std::int64_t>(std::max(constant.as_real(), 0.0))
                                                 : every_number};
  }
  IdContent content = content_of_value(facts, constant);
  if (looks_like_tool_id(facts, constant) && constant[0] == wildcard()) content.tool_number = every_number;
  for (const Term part : constant.args()) content |= content_of_constant(facts, part);
  return content;
}

ToldIds ids_told_by_names(const Program& program, const IdFlow& flow, const Observed& observed) {
  ToldIds told;
  const IdContent read = content_of_names(flow, observed.names);
  for (const Term constant : observed.constants) {
    compare_ids({read.has_pid, read.has_tool}, content_of_constant(program.facts, constant), told);
  }
  for (const StateName& one : observed.equated) {
    for (const StateName& other : observed.equated) {
      if (&one != &other) compare_ids(content_of_names(flow, {&one, 1}), content_of_names(flow, {&other, 1}), told);
    }
  }
  IdContent calculated = content_of_names(flow, observed.calculated);
  // The other side of a comparison may be a variable of another script.
  if (program.scripts().size() > 1) calculated |= content_of_names(flow, observed.equated);
  compare_ids({calculated.has_pid, calculated.has_tool}, {.integer = every_number, .tool_number = every_number}, told);
  for (const StateName& name : observed.names) {
    for_each_variable_named(flow, name, [&](Index variable) {
      if (flow.takes_tool_number(variable)) told.tool = every_number;
    });
  }
  return told;
}

}  // namespace

ToldIds ids_told_by_observer(const Program& program, const IdFlow& flow, const Observed& observed) {
  ToldIds told = ids_told_by_names(program, flow, observed);
  const PatternReader reader(program, flow);
  for (const Term pattern : observed.patterns) told |= reader.read(pattern);
  if (observed.output && !observed.every_event) {
    const IdContent printed = content_of_atoms(program, flow, Atom::printf);
    compare_ids({printed.has_pid, printed.has_tool}, {.integer = every_number, .tool_number = every_number}, told);
  }
  return told;
}

bool observes_ids(const IdFlow& flow, const Observed& observed) {
  return content_of_names(flow, observed.names).has_ids();
}

}  // namespace ravel::toolbus
