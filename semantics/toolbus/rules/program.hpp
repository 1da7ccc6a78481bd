// A script that is ready to run: all that the rules read beside the configuration.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "semantics/core/terms/memo.hpp"
#include "semantics/toolbus/analysis/facts.hpp"
#include "semantics/toolbus/analysis/settings.hpp"
#include "semantics/toolbus/rules/components.hpp"
#include "semantics/toolbus/rules/expansion.hpp"

namespace ravel::toolbus {

class Futures;

class Program {
 public:
  // The first script is the one that runs; the others are those that its `reconfigure` atoms spell out.
  Program(std::vector<std::unique_ptr<Script>> scripts, Settings chosen, Facts found);
  ~Program();

  const Script& main() const { return *scripts_.front(); }
  const std::vector<std::unique_ptr<Script>>& scripts() const { return scripts_; }
  const Script& script(Term key) const { return key ? later_script(key) : main(); }
  // The key of a script, or of a lone process definition, that a run has as a string. Its places are all `origin`.
  static Term key_of(Term text, Span origin, bool is_whole);

  // The expansion of a control point, with no call through a variable resolved.
  const Point& point(Term control, Term script_key) const {
    return points_.get(control, script_key, [&] { return expand(*this, control, script(script_key), {}); });
  }
  // The expansion of a process, with the calls that its variables name.
  const Point& point(Process process) const {
    const Point& plain = point(process.control(), process.self().script());
    return plain.has_open_calls ? resolve_calls(process, plain) : plain;
  }
  // `home` has the definition; `script` has those that it calls.
  const Start& start(const Script& home, const Definition& definition, const Script& script) const;
  // Whether a script has this constant, or an application of it.
  bool mentions(Term constant) const;
  IdUse use_of_pids() const { return probes_read_pids ? IdUse::computed : facts.process_ids; }
  const Futures& futures() const { return *futures_; }

  const Settings settings;
  const Facts facts;
  std::vector<Term> probes;  // fixed before the search
  bool probes_read_pids = false;

  TermCache deliveries, ticks, partners;
  Memo<std::vector<Term>> domains;

 private:
  struct Compiled;
  const Script& later_script(Term key) const;
  const Point& resolve_calls(Process process, const Point& plain) const;

  std::vector<std::unique_ptr<Script>> scripts_;
  Memo<Point> points_, resolved_points_;
  Memo<Start> starts_;
  Memo<Compiled> compiled_;
  std::unique_ptr<Futures> futures_;
};

}  // namespace ravel::toolbus
