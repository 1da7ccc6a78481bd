#include <algorithm>
#include <array>
#include <utility>

#include "semantics/esterel/syntax/parser.hpp"

namespace ravel::esterel::syntax {
namespace {

// Each method that is named after a keyword starts behind that keyword, and fills in the statement.
class StatementParser {
 public:
  explicit StatementParser(Cursor& cursor) : cursor_(cursor) {}

  Statement parallel() {
    Statement result{Kind::parallel, cursor_.peek().span};
    do {
      result.parts.push_back(sequence());
    } while (cursor_.accept("||"));
    return closed(std::move(result));
  }

 private:
  using Kind = Statement::Kind;
  using Rest = void (StatementParser::*)(Statement&, const Token&);
  struct Opener {
    std::string_view keyword;
    Kind kind;
    Rest rest;
  };

  const Opener* opener_here() const {
    using Self = StatementParser;
    static constexpr auto openers = std::to_array<Opener>({
        {"emit", Kind::emit, &Self::emit},
        {"pause", Kind::pause, nullptr},
        {"nothing", Kind::nothing, nullptr},
        {"halt", Kind::halt, nullptr},
        {"sustain", Kind::sustain, &Self::emit},
        {"exit", Kind::exit, &Self::emit},
        {"call", Kind::call, &Self::call},
        {"loop", Kind::loop, &Self::loop},
        {"repeat", Kind::repeat, &Self::repeat},
        {"positive", Kind::positive_repeat, &Self::repeat},
        {"present", Kind::present, &Self::present},
        {"if", Kind::conditional, &Self::conditional},
        {"abort", Kind::abort, &Self::abort},
        {"weak", Kind::weak_abort, &Self::abort},
        {"do", Kind::abort, &Self::watching},
        {"await", Kind::await, &Self::await},
        {"every", Kind::every, &Self::every},
        {"suspend", Kind::suspend, &Self::suspend},
        {"trap", Kind::trap, &Self::trap},
        {"var", Kind::var, &Self::scope},
        {"signal", Kind::signal, &Self::scope},
        {"exec", Kind::exec, &Self::exec},
        {"run", Kind::run, &Self::run},
        {"copymodule", Kind::run, &Self::run},
    });
    const auto* found = std::ranges::find_if(openers, [&](const Opener& each) { return cursor_.at(each.keyword); });
    return found == openers.end() ? nullptr : found;
  }

  bool at_statement() const { return cursor_.at(Token::Kind::name) || cursor_.at("[") || opener_here() != nullptr; }

  Statement closed(Statement list) const {
    if (list.parts.size() == 1) return std::move(list.parts.front());
    list.where = cursor_.span_from(list.where);
    return list;
  }

  Statement sequence() {
    Statement result{Kind::sequence, cursor_.peek().span};
    do {
      result.parts.push_back(single());
      if (at_statement() && !cursor_.at("do")) cursor_.fail_expecting("';' between two statements");
    } while (cursor_.accept(";") && at_statement());
    return closed(std::move(result));
  }

  Statement single() {
    const bool is_in_handler = std::exchange(in_handler_, false);
    began_in_handler_ = is_in_handler;
    Statement result = bracketed_or_simple();
    in_handler_ = is_in_handler;
    return result;
  }

  Statement bracketed_or_simple() {
    const auto nesting = cursor_.nest();
    const Token& first = cursor_.peek();
    Statement result;
    if (cursor_.accept("[")) {
      result = parallel();
      cursor_.expect_closing("]", first);
      return result;
    }
    if (const Opener* opener = opener_here()) {
      cursor_.advance();
      result.kind = opener->kind;
      if (opener->rest != nullptr) (this->*opener->rest)(result, first);
    } else {
      if (!cursor_.at(":=", 1)) cursor_.fail_expecting("a statement");
      result.kind = Kind::assign;
      result.subject.name = cursor_.expect_name("a statement");
      cursor_.advance();
      result.subject.arguments.push_back(parse_expression(cursor_));
    }
    result.where = cursor_.span_from(first.span);
    return result;
  }

  void end(const Token& opener, std::string_view keyword) {
    cursor_.expect_closing("end", opener);
    cursor_.accept(keyword);
  }

  bool body_after(std::string_view keyword, std::vector<Statement>& body) {
    if (!cursor_.accept(keyword)) return false;
    body.push_back(parallel());
    return true;
  }

  // A test, whose place runs from the keyword before it.
  Case test() {
    const Span keyword = cursor_.previous().span;
    Case result{.test = parse_expression(cursor_)};
    result.where = cursor_.span_from(keyword);
    return result;
  }

  Case delay() {
    const Span keyword = cursor_.previous().span;
    const bool immediate = cursor_.accept("immediate");
    Case result = test();
    result.immediate = immediate;
    if ((cursor_.at(Token::Kind::name) && !cursor_.at(":=", 1)) || cursor_.at("[") || cursor_.at("pre")) {
      if (immediate) throw InputError(result.test.where, "an immediate delay cannot have a count");
      result.count = std::exchange(result.test, parse_expression(cursor_));
    }
    result.where = cursor_.span_from(keyword);
    return result;
  }

  // One head, or several after `case`, each with an optional `do`. Says whether an `end` must follow.
  bool cases(Statement& statement, Case (StatementParser::*head)()) {
    const bool several = cursor_.accept("case");
    do {
      statement.cases.push_back((this->*head)());
      body_after("do", statement.cases.back().body);
    } while (several && cursor_.accept("case"));
    return several || !statement.cases.back().body.empty();
  }

  // Also `sustain` and `exit`.
  void emit(Statement& statement, const Token& /*opener*/) {
    statement.subject.name = cursor_.expect_name(statement.kind == Kind::exit ? "a trap" : "a signal");
    if (!cursor_.at("(")) return;
    const Token& parenthesis = cursor_.advance();
    statement.subject.arguments.push_back(parse_expression(cursor_));
    cursor_.expect_closing(")", parenthesis);
  }

  Invocation invocation(std::string_view what) {
    return {cursor_.expect_name(what), parse_names_in_parentheses(cursor_, "a variable"), parse_arguments(cursor_)};
  }

  void call(Statement& statement, const Token& /*opener*/) { statement.subject = invocation("a procedure"); }

  void loop(Statement& statement, const Token& opener) {
    statement.parts.push_back(parallel());
    if (!cursor_.accept("each")) return end(opener, "loop");
    statement.kind = Kind::loop_each;
    statement.cases.push_back(delay());
  }

  void repeat(Statement& statement, const Token& opener) {
    if (statement.kind == Kind::positive_repeat) cursor_.expect("repeat");
    statement.subject.arguments.push_back(parse_expression(cursor_));
    cursor_.expect("times");
    statement.parts.push_back(parallel());
    end(opener, "repeat");
  }

  void present(Statement& statement, const Token& opener) {
    if (cursor_.at("case")) {
      cases(statement, &StatementParser::test);
    } else {
      statement.cases.push_back(test());
      body_after("then", statement.cases.back().body);
    }
    body_after("else", statement.parts);
    end(opener, "present");
  }

  void conditional(Statement& statement, const Token& opener) {
    do {
      statement.cases.push_back(test());
      body_after("then", statement.cases.back().body);
    } while (cursor_.accept("elsif"));
    body_after("else", statement.parts);
    end(opener, "if");
  }

  void abort(Statement& statement, const Token& opener) {
    const bool is_in_handler = began_in_handler_;
    if (statement.kind == Kind::weak_abort) cursor_.expect("abort");
    statement.parts.push_back(parallel());
    cursor_.expect_closing("when", opener);
    in_handler_ = true;
    const bool needs_end = cases(statement, &StatementParser::delay);
    // Without a handler the `end abort` may be left out, so directly in a handler it belongs to the outer statement.
    const bool has_end = !is_in_handler && cursor_.at("end") && (cursor_.at("abort", 1) || cursor_.at("weak", 1));
    if (!needs_end && !has_end) return;
    end(opener, "weak");
    cursor_.accept("abort");
  }

  void watching(Statement& statement, const Token& opener) {
    statement.parts.push_back(parallel());
    if (cursor_.accept("upto")) {
      statement.kind = Kind::upto;
    } else if (!cursor_.accept("watching")) {
      cursor_.fail_expecting("'watching' or 'upto'");
    }
    statement.cases.push_back(delay());
    if (statement.kind == Kind::abort && body_after("timeout", statement.cases.back().body)) end(opener, "timeout");
  }

  void await(Statement& statement, const Token& opener) {
    if (cases(statement, &StatementParser::delay)) end(opener, "await");
  }

  void every(Statement& statement, const Token& opener) {
    statement.cases.push_back(delay());
    cursor_.expect("do");
    statement.parts.push_back(parallel());
    end(opener, "every");
  }

  void suspend(Statement& statement, const Token& opener) {
    statement.parts.push_back(parallel());
    cursor_.expect_closing("when", opener);
    statement.cases.push_back(delay());
    if (cursor_.at("end") && cursor_.at("suspend", 1)) end(opener, "suspend");
  }

  void trap(Statement& statement, const Token& opener) {
    statement.declared = parse_signals(cursor_, "a trap");
    cursor_.expect("in");
    statement.parts.push_back(parallel());
    while (cursor_.accept("handle")) {
      statement.cases.push_back(test());
      if (!body_after("do", statement.cases.back().body)) cursor_.fail_expecting("'do'");
    }
    end(opener, "trap");
  }

  // `var` and `signal`.
  void scope(Statement& statement, const Token& opener) {
    statement.declared = statement.kind == Kind::var ? parse_typed_names(cursor_, "a variable", ":=", parse_expression)
                                                     : parse_signals(cursor_, "a signal");
    cursor_.expect("in");
    statement.parts.push_back(parallel());
    end(opener, opener.text);
  }

  Case task_start() {
    const Span keyword = cursor_.previous().span;
    Case result{.task = invocation("a task")};
    cursor_.expect("return");
    result.test.name = cursor_.expect_name("a return signal");
    result.test.where = result.test.name.where;
    result.where = cursor_.span_from(keyword);
    return result;
  }

  void exec(Statement& statement, const Token& opener) {
    if (cases(statement, &StatementParser::task_start)) end(opener, "exec");
  }

  void run(Statement& statement, const Token& /*opener*/) {
    statement.subject.name = cursor_.expect_name("a module");
    statement.instance = statement.subject.name.text;
    if (cursor_.accept("/")) statement.subject.name = cursor_.expect_name("a module");
    if (!cursor_.at("[")) return;
    const Token& bracket = cursor_.advance();
    do {
      const Entity entity = renamed_entity();
      do {
        statement.renamings.push_back(renaming(entity));
      } while (cursor_.accept(","));
    } while (cursor_.accept(";") && !cursor_.at("]"));
    cursor_.expect_closing("]", bracket);
  }

  Entity renamed_entity() {
    for (std::size_t index = 0; index < entity_names.size(); ++index) {
      if (cursor_.accept(entity_names[index])) return static_cast<Entity>(index);
    }
    cursor_.fail_expecting("'signal', 'constant', 'type', 'function', 'procedure' or 'task'");
  }

  Renaming renaming(Entity entity) {
    Renaming result{entity};
    if (entity == Entity::constant) {
      result.value = parse_atom(cursor_);
    } else {
      result.actual = entity == Entity::function ? parse_callee(cursor_) : Callee{cursor_.expect_name("a name")};
    }
    cursor_.expect("/");
    result.formal = cursor_.expect_name("a name of the module that is run");
    return result;
  }

  Cursor& cursor_;
  bool in_handler_ = false;        // the next statement stands directly in the handler of an abortion
  bool began_in_handler_ = false;  // so does the one that has just begun
};

}  // namespace

Statement parse_statement(Cursor& cursor) { return StatementParser(cursor).parallel(); }

}  // namespace ravel::esterel::syntax
