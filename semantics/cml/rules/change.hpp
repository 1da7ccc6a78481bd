// What a rule does to the components that take part in it, worked out without the rest of the configuration.
#pragma once

#include "semantics/cml/rules/components.hpp"
#include "semantics/cml/rules/rule_names.hpp"

namespace ravel::cml {

// Which rule applied, and to what.
struct Cause {
  RuleName rule;
  Term mover;
  Site site;
  RuleSet premises = 0;
  Term object = {};  // the channel or cell
  Term detail = {};  // the message, the text that is printed, or the thread that is spawned
  Term partner = {};
  Site partner_site = 0;
  Term alternatives = {};  // a list of the other channels on which the two threads could have met
  Term status = {};        // with which the program ends
  Term verdict = {};       // the status that RunCML.shutdown or OS.Process.exit is given

  static Cause of(Term term);
  Term term() const;
};

// The next components are terms of Draft.
struct Change {
  Term cause;
  Term mover;
  Term partner = {};
  Term newcomer = {};
  Term nacks = {};  // a list of the shared conditions to set

  // Whether the next components are all there is to it.
  bool is_local() const { return !mover.is(head::draft) && !partner.is(head::draft) && !newcomer && !nacks; }
  Change setting(TermSpan conditions) const;
};

}  // namespace ravel::cml
