#include "tests/extending/relay.hpp"

#include <algorithm>
#include <array>

#include "semantics/core/text/cursor.hpp"
#include "semantics/core/text/scanner.hpp"

namespace ravel::relay {
namespace {

struct Statement {
  Term channel;
  Side side;
  Span where;
};

struct Process {
  Term name;
  std::vector<Statement> statements = {};
};

std::vector<Token> tokens_of(const SourceFile& file) {
  static constexpr std::array<std::string_view, 4> symbols = {":", "!", "?", ";"};
  const MappedText text(file);
  Scanner scanner(text);
  std::vector<Token> tokens;
  for (;;) {
    while (scanner.skip_blanks() || scanner.skip_line_comment("#")) continue;
    const std::size_t start = scanner.offset();
    Token::Kind kind = Token::Kind::end;
    if (!scanner.take_while(is_word_character).empty()) {
      kind = Token::Kind::name;
    } else if (!scanner.accept_any(symbols).empty()) {
      kind = Token::Kind::symbol;
    } else if (!scanner.at_end()) {
      scanner.reject_character();
    }
    tokens.push_back({kind, std::string(scanner.text_from(start)), scanner.span_from(start)});
    if (kind == Token::Kind::end) return tokens;
  }
}

Statement parse_statement(Cursor& cursor) {
  const Token& channel = cursor.expect(Token::Kind::name, "a channel or ';'");
  if (!cursor.at("!") && !cursor.at("?")) cursor.fail_expecting("'!' or '?'");
  const Side side = cursor.advance().text == "!" ? Side::sender : Side::receiver;
  return {Term::constant(channel.text), side, cursor.span_from(channel.span)};
}

void parse_processes(Cursor cursor, std::vector<Process>& processes, Diagnostics& diagnostics) {
  while (!cursor.at_end()) {
    const Token& name = cursor.expect(Token::Kind::name, "the name of a process");
    Process process{Term::constant(name.text)};
    if (std::ranges::count(processes, process.name, &Process::name) > 0) {
      diagnostics.error(name.span, "there is already a process of this name");
    }
    cursor.expect(":");
    while (!cursor.accept(";")) process.statements.push_back(parse_statement(cursor));
    processes.push_back(std::move(process));
  }
}

constexpr RuleId handshake = 0;
constexpr std::array<Rule, 1> rules = {{{"handshake", "", "a send and a receive on one channel happen together"}}};

// A component is the pair of a process's number and how many of its statements are done.
class RelayModel : public Model {
 public:
  explicit RelayModel(const std::vector<Process>& processes) : processes_(processes) {}

  Configuration initial() const override {
    Configuration start;
    for (std::int64_t number = 0; number < std::ssize(processes_); ++number) {
      start.push_back(Term::tuple({Term::integer(number), Term::integer(0)}));
    }
    return start;
  }

  void local_transitions(Term component, LocalTransitions& out) const override {
    if (const Statement* next = next_of(component)) out.offer(next->channel, next->side, Term::integer(0));
  }

  // [handshake] Both go on. The explorer has already seen to it that the channels are equal.
  void synchronise(Party sender, Party receiver, Synchronisations& out) const override {
    out.step(advanced(sender.component), advanced(receiver.component), [&] {
      return Label{.rule = handshake,
                   .processes = {process_of(sender.component).name, process_of(receiver.component).name},
                   .events = {Symbol("msg")(next_of(sender.component)->channel)},
                   .sources = {next_of(sender.component)->where, next_of(receiver.component)->where},
                   .communicates = true};
    });
  }

  std::vector<Unfinished> unfinished(TermSpan configuration) const override {
    std::vector<Unfinished> waiting;
    for (const Term component : configuration) {
      if (next_of(component) != nullptr) waiting.push_back({process_of(component).name, process_of(component).name});
    }
    return waiting;
  }

  StateView view(TermSpan configuration) const override {
    StateView state;
    for (const Term component : configuration) {
      ProcessView process{to_text(process_of(component).name), ProcessView::Status::ended};
      if (const Statement* next = next_of(component)) {
        process.status = ProcessView::Status::live;
        process.waits = {{to_text(next->channel) + (next->side == Side::sender ? "!" : "?"), next->where}};
      }
      state.processes.push_back(std::move(process));
    }
    return state;
  }

  std::vector<Span> statements() const override {
    std::vector<Span> places;
    for (const Process& process : processes_) {
      for (const Statement& statement : process.statements) places.push_back(statement.where);
    }
    return places;
  }

 private:
  const Process& process_of(Term component) const { return processes_[component[0].as_integer()]; }
  static Term advanced(Term component) { return component.with(1, Term::integer(component[1].as_integer() + 1)); }

  // Null once the process has ended.
  const Statement* next_of(Term component) const {
    const std::vector<Statement>& all = process_of(component).statements;
    return component[1].as_integer() < std::ssize(all) ? &all[component[1].as_integer()] : nullptr;
  }

  const std::vector<Process>& processes_;
};

// Relay has no variables, so its properties speak of events alone.
class RelayBuilder : public ModelBuilder {
 public:
  explicit RelayBuilder(std::vector<Process> processes) : processes_(std::move(processes)) {}

  std::unique_ptr<const Model> build(const Observed& /*observed*/, const ReductionSet& /*reductions*/) const override {
    return std::make_unique<RelayModel>(processes_);
  }

  std::vector<std::string> definitions() const override {
    std::vector<std::string> names;
    for (const Process& process : processes_) names.push_back(to_text(process.name));
    return names;
  }

 private:
  std::vector<Process> processes_;
};

std::unique_ptr<const ModelBuilder> load(const LoadRequest& request) {
  std::vector<Process> processes;
  for (const SourceFile* file : request.files)
    parse_processes(Cursor(tokens_of(*file)), processes, request.diagnostics);
  return std::make_unique<RelayBuilder>(std::move(processes));
}

}  // namespace

const Language& language() {
  static const Language relay{.name = "relay", .extensions = {".relay"}, .options = {}, .rules = rules, .load = load};
  return relay;
}

}  // namespace ravel::relay
