#include "semantics/toolbus/syntax/static_checks.hpp"

#include <algorithm>

#include "semantics/core/text/text.hpp"
#include "semantics/toolbus/syntax/call_graph.hpp"
#include "semantics/toolbus/syntax/formats.hpp"
#include "semantics/toolbus/syntax/functions.hpp"
#include "semantics/toolbus/syntax/parser.hpp"
#include "semantics/toolbus/syntax/typing.hpp"

namespace ravel::toolbus {
namespace {

// Suggestions cost a pass over all names, which a file full of errors cannot afford for each.
constexpr int max_suggestions = 50;

bool may_name_its_tool(const Node& node) {
  return node.kind == Node::Kind::atom && info(node.atom).group == AtomInfo::Group::in_tool &&
         node.atom != Atom::rec_execute && node.atom != Atom::snd_connect;
}

// The paper writes `rec-eval(Id, E?)` in a tool. The id says nothing new, so a script may leave it out throughout.
void drop_own_ids(Script& script) {
  const auto shows_id = [&](const Node& node) {
    if (!may_name_its_tool(node)) return false;
    if (node.atom != Atom::snd_event || node.args.size() < 2) return node.args.size() > info(node.atom).most;
    const Expr& first = node.args[0];
    const Definition& definition = script.definitions[node.definition];
    const auto calls_it = [&](const Node& other) {
      return other.kind == Node::Kind::call && other.name == definition.name;
    };
    return first.kind == Expr::Kind::variable && first.local < std::min<Index>(definition.formal_count, 2) &&
           std::ranges::none_of(script.nodes, calls_it);
  };
  const auto lacks_id = [](const Node& node) {
    return may_name_its_tool(node) && node.args.size() <= info(node.atom).least;
  };
  if (std::ranges::none_of(script.nodes, shows_id) || std::ranges::any_of(script.nodes, lacks_id)) return;
  for (Node& node : script.nodes) {
    if (!may_name_its_tool(node)) continue;
    node.own_id = std::move(node.args.front());
    node.args.erase(node.args.begin());
  }
}

class Checker {
 public:
  Checker(const Script& script, bool is_whole, Diagnostics& diagnostics)
      : script_(script), is_whole_(is_whole), diagnostics_(diagnostics) {}

  void check() {
    check_distinct(std::span(script_.definitions), "the process ");
    check_distinct(std::span(script_.tools), "the tool ");
    for (const Definition& definition : script_.definitions) check_distinct(script_.formals(definition), "the formal ");
    if (is_whole_ && script_.initial.empty())
      error(script_.end, "the script has no toolbus(...) to name its first processes");
    for (const Node& node : script_.nodes) {
      check_timers(node);
      if (node.kind == Node::Kind::atom) check_atom(node);
      if (node.kind == Node::Kind::call) check_invocation(node);
      if (node.kind == Node::Kind::conditional) expect(node.args[0], types::boolean, "a condition");
      if (node.kind != Node::Kind::let) continue;
      check_distinct(std::span(script_.variables).subspan(node.first_variable, node.variable_count), "the variable ",
                     Diagnostic::Severity::warning);
    }
  }

 private:
  void error(Span where, std::string message) { diagnostics_.error(where, std::move(message)); }

  template <class Named>
  std::string suggest(Term name, const std::vector<Named>& known) {
    return ++suggestions_ > max_suggestions ? "" : did_you_mean(name_of(name), names_in(known));
  }

  template <class Named>
  void check_distinct(std::span<const Named> all, const std::string& what,
                      Diagnostic::Severity severity = Diagnostic::Severity::error) {
    std::unordered_map<Term, Span> seen;
    for (const Named& each : all) {
      const auto [first, is_new] = seen.emplace(each.name, each.span);
      if (is_new) continue;
      diagnostics_.add({severity,
                        each.span,
                        what + quoted_name(each.name) + " is declared twice",
                        {{first->second, "the first declaration is here"}}});
    }
  }

  // --- Terms.

  void check_substituted(const Expr& expr, bool may_bind) {
    for_each_subterm(expr, [&](const Expr& part) {
      if (part.kind == Expr::Kind::result && !may_bind)
        error(part.span, "nothing gives a result variable a value here");
      if (part.function != nullptr && part.function->form >= Function::Form::process_id) {
        diagnostics_.warning(part.span, quoted_name(part.name) + " is not evaluated here, but stands as a plain " +
                                            "constant; assign it to a variable first");
      }
    });
  }

  void check_interpreted(const Expr& expr) {
    const Function* function = expr.function;
    if (expr.kind == Expr::Kind::result) error(expr.span, "nothing gives a result variable a value here");
    if (function == nullptr) {
      if (expr.kind == Expr::Kind::application && !expr.args.empty()) report_unknown_function(expr);
      for (const Expr& part : expr.args) check_interpreted(part);
    } else if (function->form == Function::Form::quote) {
      check_substituted(expr.args[0], false);
    } else if (function->form != Function::Form::is_var && function->form != Function::Form::is_result_var) {
      for (std::size_t index = 0; index < function->arity; ++index) {
        expect(expr.args[index], function->parameters[index], "this argument of " + std::string(function->name));
      }
    }
  }

  void report_unknown_function(const Expr& call) {
    if (const Function* named = find_function(name_of(call.name))) {
      return error(call.span, quoted_name(call.name) + " takes " + counted(named->arity, "argument") + ", but gets " +
                                  std::to_string(call.args.size()));
    }
    std::vector<std::string> known;
    for (const Function& each : all_functions()) known.emplace_back(each.name);
    const std::string suggestion = did_you_mean(name_of(call.name), known);
    diagnostics_.warning(call.span, "there is no function " + quoted_name(call.name) +
                                        ", so evaluating this is an error" +
                                        (suggestion.empty() ? "; if it is data, put it in quote(...)" : suggestion));
  }

  void expect(const Expr& expr, Term wanted, const std::string& what) {
    check_interpreted(expr);
    const Term type = type_of(script_, expr, Usage::interpreted);
    if (types_overlap(type, wanted)) return;
    error(expr.span, what + " must have type " + to_text(wanted) + ", but this has type " + to_text(type));
  }

  void expect_data(const Expr& expr, Term wanted, const std::string& what) {
    const Term type = type_of(script_, expr, Usage::substituted);
    if (types_overlap(type, wanted)) return;
    error(expr.span, what + " must have type " + to_text(wanted) + ", but this has type " + to_text(type));
  }

  // --- Processes.

  void check_invocation(const Node& node) {
    const bool shares_variables = node.kind == Node::Kind::call;
    for (const Expr& actual : node.args)
      check_substituted(actual, shares_variables && actual.kind == Expr::Kind::result);
    if (node.named_by || !is_whole_) return;
    const Definition* callee = script_.find_definition(node.name);
    if (callee == nullptr) {
      return error(node.span, "the process " + quoted_name(node.name) + " is not defined" +
                                  suggest(node.name, script_.definitions));
    }
    if (const auto problem = check_actuals(script_, node, node.name, script_.formals(*callee))) {
      diagnostics_.error(problem->where, problem->text, {{callee->span, quoted_name(node.name) + " is defined here"}});
    }
  }

  void check_new_id(const Node& node, Term type) {
    if (node.target->kind != Expr::Kind::result) {
      return error(node.target->span, "the new id needs a result variable, such as Id?");
    }
    expect_data(*node.target, type, "the variable for the new id");
  }

  const ToolDefinition* tool_named(Term name, Span where) {
    const ToolDefinition* tool = script_.find_tool(name);
    if (tool == nullptr && is_whole_) {
      error(where, "the tool " + quoted_name(name) + " is not defined" + suggest(name, script_.tools));
    }
    return tool;
  }

  void check_execute(const Node& node) {
    for (const Expr& actual : node.args) check_substituted(actual, false);
    check_new_id(node, node.name);
    const ToolDefinition* tool = tool_named(node.name, node.span);
    if (tool == nullptr) return;
    if (const auto problem = check_actuals(script_, node, node.name, tool->formals))
      error(problem->where, problem->text);
  }

  void check_atom(const Node& node) {
    const AtomInfo& atom = info(node.atom);
    if (node.atom == Atom::assign) {
      return expect(node.args[0], script_.variables[node.target->variable].type,
                    "the value for " + quoted_name(node.target->name));
    }
    if (node.atom == Atom::execute) return check_execute(node);
    if (node.atom == Atom::create) {
      check_invocation(node);
      return check_new_id(node, types::integer);
    }
    for (const Expr& argument : node.args) check_substituted(argument, atom.binds);
    const bool has_too_few = node.args.size() < atom.least;
    if (has_too_few || (atom.most != AtomInfo::many && node.args.size() > atom.most)) {
      const std::string bound = atom.least == atom.most ? "" : has_too_few ? "at least " : "at most ";
      return error(node.span, std::string(atom.name) + " takes " + bound +
                                  counted(has_too_few ? atom.least : atom.most, "argument") + ", but gets " +
                                  std::to_string(node.args.size()));
    }
    check_arguments(node);
  }

  void check_arguments(const Node& node) {
    if (info(node.atom).talks_to_tool() || node.atom == Atom::attach_monitor) check_tool_id(node.args[0]);
    switch (node.atom) {
      case Atom::printf:
        return check_format(node);
      case Atom::attach_monitor:
      case Atom::detach_monitor:
      case Atom::snd_attach_monitor:
      case Atom::snd_detach_monitor:
        return expect_data(node.args.back(), types::list, "the selection of processes");
      case Atom::reconfigure:
      case Atom::snd_reconfigure:
        expect_data(node.args[0], types::string, "the new script");
        return expect_data(node.args[1], types::list, "the selection of processes");
      case Atom::pick:
        for (const Expr& each : node.args) {
          if (each.kind != Expr::Kind::result) error(each.span, "pick takes only result variables, such as X?");
        }
        return;
      default:
        return;
    }
  }

  void check_tool_id(const Expr& id) {
    const Term type = outermost(type_of(script_, id, Usage::substituted));
    if (type == types::any || !is_whole_ || script_.find_tool(type) != nullptr) return;
    error(id.span, "this must be the id of a tool, but its type " + quoted_name(type) + " is no tool that is defined" +
                       suggest(type, script_.tools));
  }

  void check_format(const Node& node) {
    expect_data(node.args[0], types::string, "the format");
    if (!node.args[0].value.is_string()) return;
    const std::size_t wanted = count_directives(node.args[0].value.as_string());
    const std::size_t given = node.args.size() - 1;
    if (wanted == given) return;
    diagnostics_.add({wanted > given ? Diagnostic::Severity::error : Diagnostic::Severity::warning, node.span,
                      "this format takes " + counted(wanted, "argument") + ", but gets " + std::to_string(given)});
  }

  void check_timers(const Node& node) {
    for (const Timer& timer : node.timers) {
      const std::string name(timer.name());
      if (node.kind == Node::Kind::call) error(timer.span, name + " applies to an atom, not to a call");
      const Term type = type_of(script_, timer.amount, Usage::interpreted);
      expect(timer.amount, type == types::real ? type : types::integer, "a time");
      const auto clashes = [&](const Timer& other) {
        return other.kind == timer.kind || other.is_absolute() != timer.is_absolute();
      };
      const Timer* earlier = std::find_if(node.timers.data(), &timer, clashes);
      if (earlier == &timer) continue;
      error(timer.span, earlier->kind == timer.kind ? "an atom can have only one " + name
                                                    : "relative and absolute time do not mix: " + name + " follows " +
                                                          std::string(earlier->name()));
    }
  }

  const Script& script_;
  bool is_whole_;
  Diagnostics& diagnostics_;
  int suggestions_ = 0;
};

}  // namespace

std::unique_ptr<Script> parse_and_check(const MappedText& text, bool is_whole, Diagnostics& diagnostics) {
  std::unique_ptr<Script> script;
  try {
    script = parse(text, diagnostics);
  } catch (const InputError& error) {
    diagnostics.add(error.diagnostic());
  }
  if (!script) return nullptr;
  if (is_whole && script->initial.empty() && !diagnostics.has_errors()) {
    diagnostics.mark_as_library("it has no toolbus(...)");
  }
  drop_own_ids(*script);
  Checker(*script, is_whole, diagnostics).check();
  order_definitions(*script, diagnostics);
  return diagnostics.has_errors() ? nullptr : std::move(script);
}

}  // namespace ravel::toolbus
