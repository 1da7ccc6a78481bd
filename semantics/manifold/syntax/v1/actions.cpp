// The bodies of blocks. From the loosest to the tightest: `;`, `=`, `->`, comparison, sum, product, prefix.
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/manifold/syntax/lexer.hpp"
#include "semantics/manifold/syntax/v1/parser.hpp"

namespace ravel::manifold::v1 {
namespace {

class ActionParser {
 public:
  ActionParser(Cursor& cursor, std::vector<Node>& nodes) : cursor_(cursor), nodes_(nodes) {}

  Index action() {
    const Span start = here();
    std::vector<Index> parts{assignment()};
    while (cursor_.accept(";")) parts.push_back(assignment());
    return parts.size() == 1 ? parts[0] : add(start, {.form = Form::sequence, .parts = std::move(parts)});
  }

  Index designator(std::string_view what) {
    const Span start = here();
    const Index first = name(what);
    if (!is_joining_dot(cursor_.peek())) return first;
    cursor_.advance();
    const std::string port = cursor_.expect_name("the name of a port, or a blank after the full stop").text;
    return add(start, {.form = Form::port, .text = port, .parts = {first}});
  }

 private:
  using Form = Node::Form;

  Span here() const { return cursor_.peek().span; }

  Index add(Span start, Node node) {
    node.where = cursor_.span_from(start);
    nodes_.push_back(std::move(node));
    return static_cast<Index>(nodes_.size() - 1);
  }

  Index name(std::string_view what) {
    const Name found = cursor_.expect_name(what);
    return add(found.where, {.form = Form::name, .text = found.text});
  }

  bool at_any(std::initializer_list<std::string_view> texts) const {
    return std::ranges::any_of(texts, [&](std::string_view text) { return cursor_.at(text); });
  }

  // [9.1] Around a value, parentheses make no group. The node must be the last one.
  Index without_parentheses(Index node) {
    while (nodes_[node].form == Form::group && nodes_[node].parts.size() == 1) {
      const Node& inner = nodes_[nodes_[node].parts[0]];
      if (inner.leads || inner.trails) break;
      node = nodes_[node].parts[0];
      nodes_.pop_back();
    }
    return node;
  }

  Index assignment() {
    const Span start = here();
    const Index target = pipeline();
    if (!cursor_.accept("=")) return target;
    return add(start, {.form = Form::assignment, .parts = {target, without_parentheses(pipeline())}});
  }

  Index pipeline() {
    const Span start = here();
    Node found{.form = Form::pipeline, .leads = cursor_.accept("->")};
    found.trails = found.leads;
    while (!found.trails || !at_any({",", ")", ".", ";", "}"})) {
      found.parts.push_back(infix(0));
      found.trails = cursor_.accept("->");
      if (!found.trails) break;
    }
    return found.parts.size() == 1 && !found.leads && !found.trails ? found.parts[0] : add(start, std::move(found));
  }

  bool at_operator(int level) const {
    if (level == 0) return at_any({"<", ">", "==", "<=", ">=", "!="});
    return level == 1 ? at_any({"+", "-"}) : at_any({"*", "/", "%", "mod"});
  }

  Index infix(int level) {
    const auto operand = [&] { return level == 2 ? prefix() : infix(level + 1); };
    const Span start = here();
    Index left = operand();
    while (at_operator(level)) {
      left = without_parentheses(left);
      const std::string symbol = cursor_.advance().text;
      left = add(start, {.form = Form::operation, .text = symbol, .parts = {left, without_parentheses(operand())}});
    }
    return left;
  }

  Index prefix() {
    const bool is_signed_number = cursor_.at(Token::Kind::integer, 1) || cursor_.at(Token::Kind::real, 1);
    if (at_any({"-", "+"}) && is_signed_number) return number();
    if (!at_any({"-", "!"})) return term();
    const auto nesting = cursor_.nest();
    const Token& symbol = cursor_.advance();
    return add(symbol.span, {.form = Form::operation, .text = symbol.text, .parts = {without_parentheses(prefix())}});
  }

  Index number() {
    const Span start = here();
    const int sign = at_any({"-", "+"}) && cursor_.advance().text == "-" ? -1 : 1;
    const Token& digits = cursor_.advance();
    const Term value = digits.kind == Token::Kind::integer
                           ? Term::integer(sign * parse_integer(digits.text, digits.span))
                           : Term::real(sign * parse_real(digits.text, digits.span));
    return add(start, {.form = Form::literal, .value = value});
  }

  Index term() {
    const Token& first = cursor_.peek();
    if (cursor_.at(Token::Kind::integer) || cursor_.at(Token::Kind::real)) return number();
    if (cursor_.at(Token::Kind::string) || cursor_.at(Token::Kind::character)) {
      return add(first.span, {.form = Form::literal, .text = first.text, .value = quoted_value(cursor_.advance())});
    }
    if (at_any({"true", "false"}))
      return add(first.span, {.form = Form::literal, .value = Term::boolean(cursor_.advance().text == "true")});
    if (cursor_.at("(")) return group();
    if (!cursor_.at(Token::Kind::name)) return primitive_action();
    if (!cursor_.at("(", 1)) return designator("a name");
    cursor_.advance();
    return add(first.span, {.form = Form::call, .text = first.text, .parts = members(first.text == "if")});
  }

  Index group() {
    const Span start = here();
    std::vector<Index> parts = members();
    if (parts.size() == 1 && nodes_[parts[0]].form == Form::operation) return parts[0];
    return add(start, {.form = Form::group, .parts = std::move(parts)});
  }

  std::vector<Index> members(bool first_is_value = false) {
    const auto nesting = cursor_.nest();
    const Token& opener = cursor_.expect("(");
    std::vector<Index> found;
    cursor_.list_until(")", opener, [&] {
      found.push_back(first_is_value && found.empty() ? without_parentheses(action()) : action());
    });
    return found;
  }

  Index primitive_action() {
    constexpr std::pair<std::string_view, Form> single_words[] = {
        {"halt", Form::halt},     {"return", Form::return_}, {"shutdown", Form::shutdown},
        {"cancel", Form::cancel}, {"save", Form::save},      {"ignore", Form::ignore}};
    const Span start = here();
    for (const auto& [word, form] : single_words) {
      if (cursor_.accept(word)) return add(start, {form});
    }
    if (cursor_.accept("&"))
      return add(start, {.form = Form::reference, .parts = {designator("a process, a port or an event")}});
    if (cursor_.accept("do")) return add(start, {.form = Form::do_, .parts = {name("the name of an event")}});
    if (cursor_.accept("raise")) return add(start, {.form = Form::raise, .parts = {name("the name of an event")}});
    if (cursor_.accept("deactivate"))
      return add(start, {.form = Form::deactivate, .parts = {name("the name of a process")}});
    if (cursor_.accept("activate")) {
      std::vector<Index> parts{name("the name of a process")};
      if (cursor_.at("(")) append(parts, members());
      return add(start, {.form = Form::activate, .parts = std::move(parts)});
    }
    if (!at_any({"guard", "getunit"})) cursor_.fail_expecting("an action, a pipeline or a group");
    const bool is_guard = cursor_.advance().text == "guard";
    const Token& opener = cursor_.expect("(");
    std::vector<Index> parts{designator("the name of a port")};
    if (is_guard) {
      cursor_.expect(",");
      parts.push_back(name("the name of an event"));
    }
    cursor_.expect_closing(")", opener);
    return add(start, {.form = is_guard ? Form::guard : Form::getunit, .parts = std::move(parts)});
  }

  Cursor& cursor_;
  std::vector<Node>& nodes_;
};

}  // namespace

Index parse_action(Cursor& cursor, std::vector<Node>& nodes) { return ActionParser(cursor, nodes).action(); }

Index parse_designator(Cursor& cursor, std::vector<Node>& nodes, std::string_view what) {
  return ActionParser(cursor, nodes).designator(what);
}

}  // namespace ravel::manifold::v1
