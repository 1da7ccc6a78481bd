#include "semantics/cml/rules/evaluator.hpp"

#include <fmt/core.h>

#include "semantics/cml/rules/show.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cml {

std::string ActiveThread::described(Term value) const {
  return describe(value, [&](Term own) { return heap.label_of(own); });
}

void ActiveThread::get_stuck(const WrongType& wrong, Site where) {
  fail(RuleName::stuck, fmt::format("wrong type: expected {}, found {}", wrong.expected, described(wrong.found)),
       where);
}

void ActiveThread::leave_uncaught(Term packet, Site where) {
  fail(RuleName::uncaught, "uncaught exception " + described(packet), where);
}

void ActiveThread::fail(RuleName rule, const std::string& message, Site where) {
  thread.action = action::fail(number(static_cast<RuleId>(rule)), Term::string(message));
  thread.site = where;
  thread.stack = {};
}

void ActiveThread::reach_limit(const std::string& what, Site where) {
  thread.action = action::limit(Term::string(fmt::format("thread {} {}", label_of(thread.name).as_string(), what)));
  thread.site = where;
  thread.stack = {};
}

void ActiveThread::exceed_calls(std::int64_t max_calls, Site where) {
  reach_limit(fmt::format("makes more than {} without a step (--max-calls)",
                          counted(static_cast<std::size_t>(max_calls), "function call")),
              where);
}

}  // namespace ravel::cml
