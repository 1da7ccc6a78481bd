#include "checker/equivalence/aut.hpp"

#include <fmt/core.h>

#include <charconv>

#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/scanner.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::equivalence {
namespace {

class AutReader {
 public:
  explicit AutReader(const SourceFile& file) : file_(file), text_(file.text) {}

  Lts read() && {
    skip_empty_lines();
    expect("des", "'des (INITIAL, TRANSITIONS, STATES)'");
    expect("(", "'('");
    const Number initial = number("the initial state");
    expect(",", "','");
    const Number declared = number("the number of transitions");
    expect(",", "','");
    declared_states_ = number("the number of states").value;
    expect(")", "')'");
    state(initial);
    end_line();

    std::vector<Transition> transitions;
    for (; at_ < text_.size(); end_line()) transitions.push_back(transition());
    if (transitions.size() != declared.value) {
      throw InputError(declared.where, fmt::format("this promises {}, but the file has {}",
                                                   counted(declared.value, "transition"), transitions.size()));
    }
    return reachable_part(make_lts(std::move(alphabet_), static_cast<State>(states_.size()), transitions));
  }

 private:
  struct Number {
    std::uint64_t value;
    Span where;
  };

  Span span(std::size_t begin, std::size_t end) const {
    return {file_.id, static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
  }
  [[noreturn]] void fail_expecting(std::string_view what) const {
    throw InputError(span(at_, at_), fmt::format("expected {}", what));
  }

  void skip_spaces() {
    while (at_ < text_.size() && text_[at_] != '\n' && is_blank(text_[at_])) ++at_;
  }
  void skip_empty_lines() {
    while (at_ < text_.size() && is_blank(text_[at_])) ++at_;
  }
  void end_line() {
    check_resources();
    skip_spaces();
    if (at_ < text_.size() && text_[at_] != '\n') fail_expecting("the end of the line");
    skip_empty_lines();
  }
  void expect(std::string_view token, std::string_view what) {
    skip_spaces();
    if (!text_.substr(at_).starts_with(token)) fail_expecting(what);
    at_ += token.size();
  }

  Number number(std::string_view what) {
    skip_spaces();
    const std::size_t begin = at_;
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text_.data() + at_, text_.data() + text_.size(), value);
    if (error == std::errc::invalid_argument) fail_expecting(what);
    at_ = end - text_.data();
    if (error != std::errc()) throw InputError(span(begin, at_), "this number is too large");
    return {value, span(begin, at_)};
  }

  // States are numbered anew as they are met, so that a header cannot make us allocate.
  State state(Number written) {
    if (written.value >= declared_states_) {
      throw InputError(written.where, fmt::format("there is no state {}: the header declares {}, counted from 0",
                                                  written.value, counted(declared_states_, "state")));
    }
    return states_.try_emplace(written.value, states_.size()).first->second;
  }

  // A label may hold commas and quotes, so it runs up to the last comma of the line.
  Action label() {
    skip_spaces();
    const std::string_view rest = text_.substr(at_, text_.find('\n', at_) - at_);
    const std::size_t comma = rest.rfind(',');
    if (comma == 0 || comma == std::string_view::npos) fail_expecting("a label, a comma and the target state");
    std::string_view name = rest.substr(0, comma);
    while (is_blank(name.back())) name.remove_suffix(1);
    if (name.front() == '"') {
      if (name.size() < 2 || name.back() != '"') {
        throw InputError(span(at_, at_ + name.size()),
                         "this label lacks its closing quote, or a target state after it");
      }
      name = name.substr(1, name.size() - 2);
    }
    at_ += comma + 1;
    return name == "tau" || name == "i" ? silent : alphabet_.visible(std::string(name));
  }

  Transition transition() {
    expect("(", "a transition such as '(0, \"label\", 1)'");
    const State source = state(number("the source state"));
    expect(",", "','");
    const Action action = label();
    const State target = state(number("the target state"));
    expect(")", "')'");
    return {source, {action, target}};
  }

  const SourceFile& file_;
  std::string_view text_;
  std::size_t at_ = 0;
  std::uint64_t declared_states_ = 0;
  boost::unordered_flat_map<std::uint64_t, State> states_;
  Alphabet alphabet_;
};

}  // namespace

Lts read_aut(const SourceFile& file) { return AutReader(file).read(); }

void write_aut(const Lts& lts, const std::function<void(std::string_view)>& write) {
  write(fmt::format("des ({}, {}, {})\n", lts.initial, lts.count_transitions(), lts.size()));
  for (State state = 0; state < lts.size(); ++state) {
    for (const Edge edge : lts.edges_of(state)) {
      if (lts.alphabet.is_mark(edge.action)) continue;
      write(fmt::format("({}, \"{}\", {})\n", state, lts.alphabet.name(edge.action), edge.target));
    }
  }
}

}  // namespace ravel::equivalence
