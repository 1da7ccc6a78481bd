#include "semantics/toolbus/syntax/parser.hpp"

#include <algorithm>

#include "semantics/toolbus/syntax/lexer.hpp"
#include "semantics/toolbus/syntax/term_parser.hpp"
#include "semantics/toolbus/syntax/values.hpp"

namespace ravel::toolbus {
namespace {

class Parser {
 public:
  Parser(const MappedText& text, Script& script, Diagnostics& diagnostics)
      : cursor_(tokenize(text)), script_(script), diagnostics_(diagnostics), terms_(cursor_, script, diagnostics) {}

  bool read_script() {
    bool well_formed = true;
    while (!cursor_.at_end()) {
      const std::size_t start = cursor_.position();
      try {
        definition();
      } catch (const InputError& error) {
        diagnostics_.add(error.diagnostic());
        well_formed = false;
        if (cursor_.position() == start) cursor_.advance();
        while (!cursor_.at_end() && !at_definition()) cursor_.advance();
      }
    }
    script_.end = cursor_.peek().span;
    return well_formed;
  }

 private:
  bool at_definition() const {
    if (cursor_.at("toolbus")) return cursor_.at("(", 1);
    return (cursor_.at("process") || cursor_.at("tool")) && cursor_.at(Token::Kind::name, 1);
  }

  void definition() {
    terms_.scope = no_index;
    if (cursor_.accept("process")) return process_definition();
    if (cursor_.accept("tool")) return tool_definition();
    if (cursor_.accept("toolbus")) return configuration();
    const bool follows_process = !script_.definitions.empty();
    cursor_.fail_expecting(std::string(follows_process ? "an operator such as '.' or '+', or " : "") +
                           "'process', 'tool' or 'toolbus'");
  }

  std::vector<Variable> formals() {
    std::vector<Variable> found;
    if (!cursor_.accept("(")) return found;
    const Token& opener = cursor_.previous();
    cursor_.list_until(")", opener, [&] { found.push_back(terms_.declaration(true)); });
    return found;
  }

  void process_definition() {
    if (!terms_.at_capital()) cursor_.fail_expecting("the name of a process, which starts with a capital");
    const Token& name = cursor_.advance();
    Definition made{Term::constant(name.text), name.span, static_cast<Index>(script_.variables.size())};
    for (const Variable& formal : formals()) {
      terms_.declare(formal);
      ++made.formal_count;
    }
    cursor_.expect("is");
    made.first_node = static_cast<Index>(script_.nodes.size());
    made.body = process();
    script_.definition_named.emplace(made.name, static_cast<Index>(script_.definitions.size()));
    script_.definitions.push_back(made);
  }

  void tool_definition() {
    if (!terms_.at_identifier()) cursor_.fail_expecting("the name of a tool, which starts with a small letter");
    const Token& name = cursor_.advance();
    ToolDefinition made{Term::constant(name.text), name.span, formals()};
    cursor_.expect("is");
    const Token& opener = cursor_.expect("{");
    while (cursor_.at(Token::Kind::name)) {
      const Term feature = Term::constant(cursor_.advance().text);
      if (!cursor_.accept(":=")) cursor_.expect("=");
      made.features.emplace_back(feature, Term::string(cursor_.expect(Token::Kind::string, "a string").text));
      if (!cursor_.accept(";")) cursor_.accept(",");
    }
    cursor_.expect_closing("}", opener);
    script_.constants.insert(made.name);
    script_.tools.push_back(std::move(made));
  }

  void configuration() {
    const Token& opener = cursor_.expect("(");
    do {
      Node call = start(Node::Kind::call);
      invocation(call);
      script_.initial.push_back(finish(std::move(call)));
      script_.nodes.back().definition = no_index;
    } while (cursor_.accept(","));
    cursor_.expect_closing(")", opener);
  }

  // --- Process expressions, the loosest operator first.

  Index process() {
    const std::size_t first_node = script_.nodes.size();
    const std::vector<Index> branches = separated("||", &Parser::right_biased);
    if (branches.size() > 1) mark_contended(first_node);
    return combine(Node::Kind::merge, branches);
  }

  Index right_biased() {
    std::vector<Index> parts = separated("+>", &Parser::left_biased);
    std::ranges::reverse(parts);
    return combine(Node::Kind::preference, parts);
  }

  Index left_biased() { return combine(Node::Kind::preference, separated("<+", &Parser::choice)); }

  Index choice() { return combine(Node::Kind::choice, separated("+", &Parser::sequence)); }

  Index sequence() {
    const std::vector<Index> parts = separated(".", &Parser::iteration);
    Index rest = parts.back();
    for (std::size_t index = parts.size() - 1; index-- > 0;) rest = combine(Node::Kind::sequence, {parts[index], rest});
    return rest;
  }

  Index iteration() { return nest_left(Node::Kind::iteration, separated("*", &Parser::disrupt)); }

  Index disrupt() {
    std::vector<Index> parts{primary()};
    while (cursor_.at(">") && cursor_.at(">", 1)) {
      cursor_.advance();
      cursor_.advance();
      parts.push_back(primary());
    }
    return nest_left(Node::Kind::disrupt, parts);
  }

  Index primary() {
    if (cursor_.at("(")) return bracketed();
    if (cursor_.at("if")) return conditional();
    if (cursor_.at("let")) return let();
    if (!cursor_.at(Token::Kind::name)) cursor_.fail_expecting("a process expression");
    Node node = start(Node::Kind::atom);
    if (terms_.at_identifier()) {
      atom(node);
    } else if (cursor_.at(":=", 1)) {
      assignment(node);
    } else {
      node.kind = Node::Kind::call;
      invocation(node);
    }
    timers(node);
    return finish(std::move(node));
  }

  Index bracketed() {
    const auto nesting = cursor_.nest();
    const Token& opener = cursor_.advance();
    const Index inner = process();
    cursor_.expect_closing(")", opener);
    return inner;
  }

  Index conditional() {
    const auto nesting = cursor_.nest();
    Node node = start(Node::Kind::conditional);
    const Token& opener = cursor_.advance();
    node.args.push_back(terms_.term());
    cursor_.expect("then");
    node.parts.push_back(process());
    if (cursor_.accept("else")) node.parts.push_back(process());
    cursor_.expect_closing("fi", opener);
    return finish(std::move(node));
  }

  Index let() {
    const auto nesting = cursor_.nest();
    Node node = start(Node::Kind::let);
    const Token& opener = cursor_.advance();
    node.first_variable = static_cast<Index>(script_.variables.size());
    if (!cursor_.at("in")) {
      do {
        terms_.declare(terms_.declaration(false));
        ++node.variable_count;
      } while (cursor_.accept(","));
    }
    cursor_.expect("in");
    node.parts.push_back(process());
    cursor_.expect_closing("endlet", opener);
    terms_.scope = node.scope;
    return finish(std::move(node));
  }

  // --- Atoms.

  void assignment(Node& node) {
    node.atom = Atom::assign;
    node.target = terms_.occurrence(cursor_.advance(), Expr::Kind::result);
    cursor_.advance();
    node.args.push_back(terms_.term());
  }

  // A string variable hides a process of the same name.
  void invocation(Node& node) {
    if (!terms_.at_capital()) cursor_.fail_expecting("the name of a process");
    const Token& name = cursor_.advance();
    node.name = Term::constant(name.text);
    const Index variable = terms_.lookup(node.name);
    if (variable != no_index && script_.variables[variable].type == types::string) {
      node.named_by = terms_.occurrence(name, Expr::Kind::variable);
    }
    node.args = terms_.arguments();
  }

  void atom(Node& node) {
    const Token& name = cursor_.advance();
    if (name.text == "delta") {
      node.kind = Node::Kind::delta;
      return;
    }
    const AtomInfo* found = find_atom(name.text);
    if (found == nullptr) {
      std::vector<std::string> known{"delta"};
      for (const AtomInfo& each : all_atoms()) known.emplace_back(each.name);
      throw InputError(name.span, "there is no atom '" + name.text + "'" + did_you_mean(name.text, known));
    }
    node.atom = found->atom;
    if (node.atom == Atom::create || node.atom == Atom::execute) return instantiation(node);
    node.args = terms_.arguments();
  }

  void instantiation(Node& node) {
    const Token& opener = cursor_.expect("(");
    if (node.atom == Atom::create) {
      invocation(node);
    } else {
      if (!terms_.at_identifier()) cursor_.fail_expecting("the name of a tool");
      node.name = Term::constant(cursor_.advance().text);
      node.args = terms_.arguments();
    }
    if (!cursor_.accept(",")) cursor_.fail_expecting("',' and a result variable for the new id");
    node.target = terms_.term();
    cursor_.expect_closing(")", opener);
  }

  void timers(Node& node) {
    while (cursor_.at(Token::Kind::name) && cursor_.at("(", 1)) {
      const auto* name = std::ranges::find(Timer::names, cursor_.peek().text);
      if (name == std::end(Timer::names)) return;
      const Span where = cursor_.advance().span;
      const Token& opener = cursor_.advance();
      Expr amount = terms_.term();
      cursor_.expect_closing(")", opener);
      node.timers.push_back(
          {static_cast<Timer::Kind>(name - Timer::names), std::move(amount), cursor_.span_from(where)});
    }
  }

  // --- Nodes.

  Node start(Node::Kind kind) const {
    return {.kind = kind,
            .span = cursor_.peek().span,
            .definition = static_cast<Index>(script_.definitions.size()),
            .scope = terms_.scope};
  }

  Index finish(Node node) {
    node.span = cursor_.span_from(node.span);
    script_.nodes.push_back(std::move(node));
    return static_cast<Index>(script_.nodes.size() - 1);
  }

  std::vector<Index> separated(std::string_view separator, Index (Parser::*part)()) {
    std::vector<Index> parts;
    do parts.push_back((this->*part)());
    while (cursor_.accept(separator));
    return parts;
  }

  Index combine(Node::Kind kind, const std::vector<Index>& parts) {
    if (parts.size() == 1) return parts[0];
    Node node = start(kind);
    node.span = std::min(script_.nodes[parts.front()].span, script_.nodes[parts.back()].span);
    node.parts = parts;
    return finish(std::move(node));
  }

  Index nest_left(Node::Kind kind, const std::vector<Index>& parts) {
    if (parts.size() > max_nesting) {
      throw InputError(script_.nodes[parts[max_nesting]].span, "these operators are nested more than 1,000 deep");
    }
    Index left = parts[0];
    for (std::size_t index = 1; index < parts.size(); ++index) left = combine(kind, {left, parts[index]});
    return left;
  }

  void mark_contended(std::size_t first_node) {
    for (const Node& node : std::span(script_.nodes).subspan(first_node)) {
      for_each_subterm(node, [&](const Expr& expr) {
        if (expr.kind == Expr::Kind::result) script_.variables[expr.variable].is_contended = true;
      });
    }
  }

  Cursor cursor_;
  Script& script_;
  Diagnostics& diagnostics_;
  TermParser terms_;
};

}  // namespace

std::unique_ptr<Script> parse(const MappedText& text, Diagnostics& diagnostics) {
  auto script = std::make_unique<Script>();
  return Parser(text, *script, diagnostics).read_script() ? std::move(script) : nullptr;
}

}  // namespace ravel::toolbus
