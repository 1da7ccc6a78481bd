#include "semantics/toolbus/reductions/subscription_sets.hpp"

#include <algorithm>

#include "semantics/toolbus/rules/notes.hpp"

namespace ravel::toolbus {

bool may_count_subscriptions(const Program& program) {
  return program.facts.has_unseen_code || std::ranges::any_of(program.scripts(), [&](const auto& script) {
           return std::ranges::any_of(script->nodes, [&](const Node& node) {
             return node.is(Atom::unsubscribe) && program.facts.may_run(*script, node);
           });
         });
}

Term with_canonical_subscriptions(Process process, bool keeps_copies) {
  const Mailbox mailbox{process.mailbox()};
  const TermSpan all = mailbox.subscriptions();
  // A step adds at most one, at the end.
  if (all.size() < 2 || CanonicalOrder()(all[all.size() - 2], all.back())) return process.term;
  Terms forms(all.first(all.size() - 1));
  if (keeps_copies || std::ranges::count(forms, all.back()) == 0) {
    forms.insert(std::ranges::upper_bound(forms, all.back(), CanonicalOrder()), all.back());
  }
  return process.term.with(Process::mailbox_field, Mailbox::of(forms, mailbox.notes()).term);
}

}  // namespace ravel::toolbus
