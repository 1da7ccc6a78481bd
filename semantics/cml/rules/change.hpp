// What a rule does to the components that take part in it, worked out without the rest of the configuration.
#pragma once

#include "semantics/cml/compiler/rule_names.hpp"
#include "semantics/cml/rules/components.hpp"
#include "semantics/core/model/step.hpp"

namespace ravel::cml {

// All that the label of a step is made from.
struct Cause {
  RuleName rule;
  Term mover;
  Address site;
  RuleSet premises = 0;
  Term object = {};  // the channel or cell
  Term detail = {};  // the message, the text that is printed, or the thread that is spawned
  Term partner = {};
  Address partner_site = 0;

  static Cause of(Term term);
  Term term() const;
  // `fresh` are the names that the step gives out.
  Label label(const Program& program, TermSpan fresh = {}) const;
};

namespace head {
inline const Symbol change{"%change"};
}

// As a term, it is the request of a wide move. The drafts are terms of Draft.
struct Change {
  Term cause;
  Term mover;
  Term partner = {};
  Term newcomer = {};
  Term nacks = {};    // a list of the shared conditions to set
  Term dropped = {};  // a list of the cells that may have become unreachable

  static Change of(Term term) { return {term[0], term[1], term[2], term[3], term[4], term[5]}; }
  Term term() const { return head::change(cause, mover, partner, newcomer, nacks, dropped); }
  // Whether the next components are all there is to it.
  bool is_local() const {
    return !mover.is(head::draft) && !partner.is(head::draft) && !newcomer && !nacks && !dropped;
  }

  // Completes the change from the components as they were.
  Change& replacing(Term old_mover, Term old_partner = {});
  Change& setting(TermSpan conditions);
};

}  // namespace ravel::cml
