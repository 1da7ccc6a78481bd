// The canonical text of terms.
#include <fmt/core.h>

#include <vector>

#include "semantics/core/terms/resources.hpp"
#include "semantics/core/terms/term.hpp"
#include "semantics/core/text/scanner.hpp"

namespace ravel {
namespace {

// Sharing lets a small term have a text that no memory holds.
constexpr std::size_t longest_text = std::size_t{1} << 28U;

bool is_infix(Term term) {
  if (!term.is_application() || term.size() != 2 || term.head().name().empty()) return false;
  const char first = term.head().name().front();
  return !is_word_character(first) && static_cast<unsigned char>(first) < 0x80;
}

std::string real_text(double value) {
  std::string text = fmt::format("{}", value);
  if (text.find_first_of(".en") == std::string::npos) text += ".0";
  return text;
}

// Keeps its own stack, since terms may be deeper than any thread's.
class TermPrinter {
 public:
  std::string print(Term term) {
    open(term, false);
    while (!unfinished_.empty()) {
      if (text_.size() > longest_text) throw ResourceExhausted("a value is too large to write out");
      Frame& frame = unfinished_.back();
      if (frame.printed == frame.term.size()) {
        text_ += frame.closer;
        unfinished_.pop_back();
        continue;
      }
      const bool infix = is_infix(frame.term);
      if (frame.printed > 0) text_ += infix ? fmt::format(" {} ", frame.term.head().name()) : ", ";
      open(frame.term[frame.printed++], infix);
    }
    return std::move(text_);
  }

 private:
  struct Frame {
    Term term;
    std::string_view closer;
    std::size_t printed = 0;
  };

  void open(Term term, bool is_operand) {
    switch (term.kind()) {
      case Term::Kind::none:
        text_ += '_';
        return;
      case Term::Kind::integer:
        text_ += std::to_string(term.as_integer());
        return;
      case Term::Kind::real:
        text_ += real_text(term.as_real());
        return;
      case Term::Kind::string:
        text_ += quote(term.as_string());
        return;
      case Term::Kind::list:
        return enter(term, "[", "]");
      case Term::Kind::application:
        if (is_infix(term)) return is_operand ? enter(term, "(", ")") : enter(term, "", "");
        text_ += term.head().name();
        if (term.size() > 0 || term.head().name().empty()) enter(term, "(", ")");
    }
  }

  void enter(Term term, std::string_view opener, std::string_view closer) {
    text_ += opener;
    unfinished_.push_back({term, closer});
  }

  std::string text_;
  std::vector<Frame> unfinished_;
};

}  // namespace

std::string to_text(Term term) { return TermPrinter().print(term); }

std::string quote(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    const std::size_t named = std::string_view("\"\\\n\t\r").find(c);
    if (named != std::string_view::npos) {
      quoted += {'\\', "\"\\ntr"[named]};
    } else if (static_cast<unsigned char>(c) < 0x20 || c == 0x7F) {
      quoted += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
    } else {
      quoted += c;
    }
  }
  return quoted + '"';
}

}  // namespace ravel
