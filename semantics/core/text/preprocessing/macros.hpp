// Macros and their expansion.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "semantics/core/text/preprocessing/lexemes.hpp"

namespace ravel::preprocessing {

class Macros {
 public:
  // Takes what follows #define.
  void define(const Lexemes& line, Span directive);
  void undefine(const Lexeme& name);
  bool is_defined(std::string_view name) const { return macros_.contains(name); }

  // Passes on each lexeme that `source` yields, expanded, up to its end.
  void expand(const std::function<Lexeme()>& source, const std::function<void(const Lexeme&)>& sink);
  Lexemes expanded(const Lexemes& lexemes);

 private:
  struct Macro {
    std::optional<std::vector<std::string_view>> parameters;
    bool variadic = false;
    Lexemes body;
    bool active = false;  // its expansion is being read
  };
  class Input;

  static std::size_t read_parameters(const Lexemes& line, Macro& macro);
  bool try_to_expand(const Lexeme& name, Input& input);
  std::vector<Lexemes> read_arguments(const Lexeme& name, const Macro& macro, Input& input, Span& use);
  Lexemes substitute(const Macro& macro, const std::vector<Lexemes>& arguments, Span use);
  Lexeme made_up(Lexeme::Kind kind, std::string text, Span use);
  void charge(std::size_t work, Span use);

  std::map<std::string_view, Macro> macros_;
  std::deque<std::string> made_up_texts_;
  std::size_t work_ = 0;
  int depth_ = 0;
};

}  // namespace ravel::preprocessing
