// Stores what the rules derive from the text of a script: above all the action prefix form of each control point.
// These tables depend on no value of a run, and serve the exact semantics too.
#pragma once

#include "semantics/core/terms/memo.hpp"
#include "semantics/toolbus/rules/domains.hpp"

namespace ravel::toolbus {

class TabledProgram final : public Program {
 public:
  using Program::point;
  using Program::Program;

  const Point& point(Term control, Term script_key) const override {
    return points_.get(control, script_key, [&] { return expand(*this, control, script(script_key), {}); });
  }
  const Point& point_calling(Term control, Term script_key, TermSpan names) const override {
    return calling_points_.get(control, Term::tuple({script_key, Term::list(names)}),
                               [&] { return expand(*this, control, script(script_key), names); });
  }
  const Start& start(const Script& home, const Definition& definition, const Script& script) const override {
    return starts_.get(Frame::root(home, definition).term, script.key,
                       [&] { return Unfolding(*this, script).start(home, definition); });
  }
  const ParsedCode& parsed(Term key) const override {
    return code_.get(key, [&] { return parse_code(key); });
  }
  const std::vector<Term>& default_values(Term type) const override {
    return domains_.get(type, [&] { return default_domain(*this, type); });
  }

 private:
  Memo<Point> points_, calling_points_;
  Memo<Start> starts_;
  Memo<ParsedCode> code_;
  Memo<std::vector<Term>> domains_;
};

}  // namespace ravel::toolbus
