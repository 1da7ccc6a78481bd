#include "semantics/toolbus/rules/domains.hpp"

#include <algorithm>
#include <set>

#include "semantics/core/terms/resources.hpp"

namespace ravel::toolbus {
namespace {

constexpr std::size_t max_instances = 1'000'000;

// The application or list `shape`, with each choice of values for its arguments.
template <class Choices>
std::vector<Term> all_combinations(Term shape, Choices choices_for) {
  std::vector<Term> found{shape};
  for (std::size_t index = 0; index < shape.size(); ++index) {
    const std::vector<Term> choices = choices_for(shape[index]);
    if (found.size() * choices.size() > max_instances) {
      reach_limit({}, "a pattern stands for more than a million values (--domain)");
    }
    std::vector<Term> longer;
    for (const Term earlier : found) {
      check_resources();
      for (const Term choice : choices) longer.push_back(earlier.with(index, choice));
    }
    found = std::move(longer);
  }
  return found;
}

// A constant that the script cannot tell from any other that it does not mention.
Term fresh_constant(const Program& program) {
  std::string name = "other";
  for (int number = 2; program.mentions(Term::constant(name)); ++number) name = "other" + std::to_string(number);
  return Term::constant(name);
}

std::vector<Term> lists_of_at_most_one(const std::vector<Term>& elements) {
  std::vector<Term> lists{Term::list({})};
  for (const Term element : elements) lists.push_back(Term::list({element}));
  return lists;
}

// Inside a compared term, any term is only the fresh constant, or this would not end.
std::vector<Term> supplied_terms(const Program& program) {
  const Term fresh = fresh_constant(program);
  const auto is_open = [](const auto& self, Term type) -> bool {
    return type == types::any || type == types::list ||
           std::ranges::any_of(type.args(), [&](Term part) { return self(self, part); });
  };
  const auto closed = [&](Term part) {
    if (!part.is(placeholder)) return Term();
    return !is_open(is_open, part[0]) ? part : outermost(part[0]) == types::list ? Term::list({}) : fresh;
  };
  std::set<Term, CanonicalOrder> values{fresh};
  for (const Term pattern : program.facts.compared_terms) {
    for (const Term value : instances_of(program, rewrite(pattern, closed))) values.insert(value);
  }
  return {values.begin(), values.end()};
}

}  // namespace

std::vector<Term> default_domain(const Program& program, Term type) {
  if (type == types::integer) return {Term::integer(0), Term::integer(1)};
  if (type == types::boolean) return {Term::boolean(false), Term::boolean(true)};
  if (type == types::real) return {Term::real(0.0), Term::real(1.0)};
  if (type == types::string || type == types::bytes) return {Term::string("a")};
  if (type == types::list) return lists_of_at_most_one(domain_of(program, types::any));
  if (type.is(types::list.head()) && type.size() == 1) return lists_of_at_most_one(domain_of(program, type[0]));
  if (type != types::any) return all_combinations(type, [&](Term part) { return domain_of(program, part); });
  return supplied_terms(program);
}

const std::vector<Term>& domain_of(const Program& program, Term type) {
  const auto given = program.settings.domains.find(type);
  if (given != program.settings.domains.end()) return given->second;
  return program.default_values(type);
}

std::vector<Term> instances_of(const Program& program, Term pattern) {
  check_resources();
  if (pattern.is(hole)) return domain_of(program, pattern[1]);
  if (pattern.is(placeholder)) return domain_of(program, pattern[0]);
  return all_combinations(pattern, [&](Term part) { return instances_of(program, part); });
}

// [pick]
void pick(const Attempt& offered, LocalTransitions& out) {
  const Term pattern = offered.arguments();
  for (const Term values : instances_of(offered.program, pattern)) {
    Match found;
    if (!match(pattern, values, found)) continue;
    Attempt attempt(offered.program, offered.process().term, offered.tag());
    attempt.bind(found.left);
    out.step(attempt.finish(), [&] { return attempt.label(RuleName::pick, attempt.atom()); });
  }
}

}  // namespace ravel::toolbus
