// The options that shape a model. A saved trace records them.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/core/terms/term.hpp"

namespace ravel {

// An option that a language adds to the command line.
struct OptionSpec {
  std::string_view name;        // without dashes: "max-tools"
  std::string_view value_name;  // "N"; empty for a flag
  std::string_view help;
};

// The readers throw InputError for a value that makes no sense.
struct ModelOptions {
  std::vector<std::string> include_directories;                              // -I
  std::vector<std::string> definitions;                                      // -D NAME=VALUE
  std::vector<std::string> domains;                                          // --domain TYPE=VALUES
  std::vector<std::string> arguments;                                        // what follows --
  std::map<std::string, std::vector<std::string>, std::less<>> by_language;  // by OptionSpec::name

  bool flag(std::string_view name) const { return by_language.contains(name); }
  std::vector<std::string> all(std::string_view name) const;
  std::optional<std::string> last(std::string_view name) const;
  // A whole number that is not negative.
  std::int64_t number(std::string_view name, std::int64_t otherwise) const;
  // One of `allowed`; the first if the option is not given.
  std::string_view choice(std::string_view name, std::initializer_list<std::string_view> allowed) const;
  // -D as pairs. A name alone stands for 1.
  std::vector<std::pair<std::string, std::string>> defined() const;
  // The values that --domain gives to a type, as in `int=0..2,7`, `str="a","b"` or `term=ok,f(1)`.
  std::optional<std::vector<Term>> domain(std::string_view type) const;
};

}  // namespace ravel
