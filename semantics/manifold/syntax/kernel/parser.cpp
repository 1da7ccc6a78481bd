#include "semantics/manifold/syntax/kernel/syntax.hpp"

namespace ravel::manifold::kernel {
namespace {

class KernelParser {
 public:
  explicit KernelParser(std::vector<Token> tokens) : cursor_(std::move(tokens)) {}

  void application(std::vector<Element>& elements) {
    while (!cursor_.at_end()) elements.push_back(element());
  }

 private:
  using Form = Act::Form;

  Name name(std::string_view what) { return cursor_.expect_name(what); }

  bool at_call_of(std::string_view word) const { return cursor_.at_word(word) && cursor_.at("(", 1); }

  std::vector<Name> declaration(std::string_view keyword, std::string_view what) {
    std::vector<Name> names;
    if (!cursor_.accept(keyword)) return names;
    do names.push_back(name(what));
    while (cursor_.accept(","));
    cursor_.expect(".");
    return names;
  }

  Element element() {
    if (cursor_.accept("manner"))
      return {.sort = Element::Sort::manner, .name = name("the manner's name"), .blocks = body()};
    const bool is_atomic = cursor_.accept("atomic");
    if (!is_atomic && !cursor_.accept("manifold")) cursor_.fail_expecting("'manifold', 'atomic' or 'manner'");
    Element process{is_atomic ? Element::Sort::atomic : Element::Sort::manifold, name("the process's name")};
    process.inputs = declaration("in", "the name of a port");
    process.outputs = declaration("out", "the name of a port");
    if (is_atomic) process.events = declaration("event", "the name of an event");
    if (cursor_.at("in") || cursor_.at("out") || cursor_.at("event")) {
      throw InputError(cursor_.peek().span,
                       is_atomic ? "an atomic process declares 'in', 'out' and 'event' once each, in this order"
                                 : "a manifold declares 'in' and 'out' once each, in this order, and no events");
    }
    if (!is_atomic) process.blocks = body();
    return process;
  }

  std::vector<Block> body() {
    const Token& opener = cursor_.expect("{");
    std::vector<Block> blocks;
    do blocks.push_back(block());
    while (cursor_.at(Token::Kind::name) || cursor_.at("*"));
    cursor_.expect_closing("}", opener);
    return blocks;
  }

  Block block() {
    const Span start = cursor_.peek().span;
    std::vector<Pattern> label;
    do label.push_back(pattern());
    while (cursor_.accept(","));
    const Span label_span = cursor_.span_from(start);
    cursor_.expect(":");
    Act handler = at_manner_call() ? manner_call() : act();
    cursor_.expect(".");
    return {std::move(label), label_span, std::move(handler)};
  }

  Name name_or_star(std::string_view what) {
    return cursor_.accept("*") ? Name{"*", cursor_.previous().span} : name(what);
  }

  Pattern pattern() {
    Pattern pattern{name_or_star("a label, such as 'start.self'")};
    if (!cursor_.accept(".")) cursor_.fail_expecting("'.' and the source of the event, as in 'start.self' or 'e.*'");
    pattern.process = name_or_star("the source of the event");
    if (pattern.process.text != "*" && cursor_.accept(".")) pattern.port = name("the name of a port");
    return pattern;
  }

  // Blanks may stand around any dot, so `m. e.A: ...` differs from `A.o -> ...` only by what comes later.
  bool at_manner_call() const {
    if (!cursor_.at(Token::Kind::name) || at_call_of("guard") || at_call_of("getunit")) return false;
    if (!cursor_.at(".", 1)) return !cursor_.at("->", 1);
    return !cursor_.at(Token::Kind::name, 2) || cursor_.at(".", 3) || cursor_.at(":", 3);
  }

  Act manner_call() {
    const Name called = name("the name of a manner");
    if (cursor_.at("(")) throw InputError(cursor_.peek().span, "the kernel's manners have no parameters");
    return {Form::call, called.where, called};
  }

  Act act() {
    const Span start = cursor_.peek().span;
    Act found = unplaced_act();
    found.where = cursor_.span_from(start);
    return found;
  }

  Act unplaced_act() {
    if (cursor_.accept("do")) return {Form::do_, {}, name("the name of an event")};
    if (cursor_.accept("raise")) return {Form::raise, {}, name("the name of an event")};
    if (cursor_.accept("broadcast")) return {Form::broadcast, {}, name("the name of an event")};
    if (cursor_.accept("activate")) return {Form::activate, {}, name("the name of a process")};
    if (cursor_.accept("deactivate")) return {Form::deactivate, {}, name("the name of a process")};
    if (cursor_.accept("return")) return {Form::return_};
    if (cursor_.accept("ignore")) return {Form::ignore};
    if (cursor_.accept("save")) return {Form::save};
    if (cursor_.at("(")) return group();
    if (cursor_.at("[")) return pipeline();
    if (at_call_of("guard")) return guard();
    if (!cursor_.at(Token::Kind::name)) cursor_.fail_expecting("an action, a stream, a pipeline or a group");
    if (cursor_.at(",", 1) || cursor_.at(")", 1))
      throw InputError(cursor_.peek().span, "a manner call cannot be a member of a group");
    return {.form = Form::stream, .streams = {stream()}};
  }

  Act group() {
    const auto nesting = cursor_.nest();
    const Token& opener = cursor_.advance();
    Act found{Form::group};
    cursor_.list_until(")", opener, [&] { found.members.push_back(act()); });
    return found;
  }

  Act pipeline() {
    const Token& opener = cursor_.advance();
    Act found{Form::pipeline};
    do found.streams.push_back(stream());
    while (cursor_.accept(","));
    cursor_.expect_closing("]", opener);
    return found;
  }

  Act guard() {
    cursor_.advance();
    const Token& opener = cursor_.advance();
    Act found{.form = Form::guard, .port = own_port()};
    cursor_.expect(",");
    found.name = name("the name of an event");
    cursor_.expect_closing(")", opener);
    return found;
  }

  StreamSyntax stream() {
    StreamSyntax found{.through_getunit = at_call_of("getunit")};
    if (found.through_getunit) {
      cursor_.advance();
      const Token& opener = cursor_.advance();
      found.from = own_port();
      cursor_.expect_closing(")", opener);
      if (cursor_.at(".") && cursor_.peek(1).text == "output") cursor_.rewind(cursor_.position() + 2);
    } else {
      found.from = port();
    }
    cursor_.expect("->");
    found.to = port();
    return found;
  }

  PortName port() {
    PortName found{name("a port, such as 'self.input'")};
    if (!cursor_.accept(".")) cursor_.fail_expecting("'.' and the name of a port");
    found.port = name("the name of a port");
    return found;
  }

  // `self.p`, or just `p`.
  PortName own_port() {
    if (cursor_.at(".", 1)) return port();
    const Name alone = name("the name of a port");
    return {{"self", alone.where}, alone};
  }

  Cursor cursor_;
};

}  // namespace

void parse(std::vector<Token> tokens, std::vector<Element>& elements) {
  KernelParser(std::move(tokens)).application(elements);
}

}  // namespace ravel::manifold::kernel
