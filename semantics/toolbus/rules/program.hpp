// A script that is ready to run: all that the rules read beside the configuration.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "semantics/toolbus/rules/components.hpp"
#include "semantics/toolbus/rules/expansion.hpp"
#include "semantics/toolbus/rules/facts.hpp"
#include "semantics/toolbus/rules/policy.hpp"

namespace ravel::toolbus {

// Code that a run has as a string.
struct ParsedCode {
  std::unique_ptr<Script> script;
  Fault fault;  // if there is no script
};

// The key of a script, or of a lone process definition, that a run has as a string. Its places are all `origin`.
Term key_of_code(Term text, Span origin, bool is_whole);
ParsedCode parse_code(Term key);

class Program {
 public:
  // It starts with the exact policy. The arguments must outlive it.
  Program(const Scripts& scripts, const Settings& chosen, const Facts& found);
  virtual ~Program() = default;

  const Script& main() const { return *scripts_.front(); }
  const Scripts& scripts() const { return scripts_; }
  const Script& script(Term key) const { return key ? later_script(key) : main(); }
  // Whether a script has this constant, or an application of it.
  bool mentions(Term constant) const;

  // The expansion of a process, with the calls that its variables name.
  const Point& point(Process process) const {
    const Point& plain = point(process.control(), process.self().script());
    return plain.has_open_calls ? resolve_calls(process, plain) : plain;
  }

  // --- Functions of the script's text. Rules point into what they give, so a subclass must store that.

  // `expand`, with no call through a variable resolved.
  virtual const Point& point(Term control, Term script_key) const = 0;
  virtual const Point& point_calling(Term control, Term script_key, TermSpan names) const = 0;
  // `Unfolding::start`. `home` has the definition; `script` has those that it calls.
  virtual const Start& start(const Script& home, const Definition& definition, const Script& script) const = 0;
  virtual const ParsedCode& parsed(Term key) const = 0;
  // `default_domain`
  virtual const std::vector<Term>& default_values(Term type) const = 0;

  const Settings& settings;
  const Facts& facts;
  std::unique_ptr<const Policy> policy;
  // If set, it may add to the label of each step that a process takes part in.
  std::function<void(const Attempt&, Label&)> annotate;

 private:
  const Script& later_script(Term key) const;
  const Point& resolve_calls(Process process, const Point& plain) const;

  const Scripts& scripts_;
};

}  // namespace ravel::toolbus
