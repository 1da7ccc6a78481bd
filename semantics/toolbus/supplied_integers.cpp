#include "semantics/toolbus/supplied_integers.hpp"

#include <algorithm>
#include <map>

#include "semantics/core/terms/resources.hpp"
#include "semantics/core/terms/symbolic_terms.hpp"
#include "semantics/toolbus/syntax/flows.hpp"
#include "semantics/toolbus/syntax/functions.hpp"
#include "semantics/toolbus/syntax/values.hpp"

namespace ravel::toolbus {
namespace {

// The expressions that one term may stand for, all of one sort.
using Readings = std::vector<Term>;
using symbolic::Sort;

constexpr std::size_t max_readings = 24;
constexpr std::size_t max_conditions = 2000;
constexpr std::size_t max_hops = 12;
constexpr int max_visits = 2000;  // of variables, for one condition

void add_reading(Readings& readings, Term reading) {
  if (readings.size() < max_readings && std::ranges::count(readings, reading) == 0) readings.push_back(reading);
}

Readings combined(Symbol head, const Readings& left, const Readings& right) {
  Readings all;
  for (const Term one : left) {
    for (const Term other : right) add_reading(all, head(one, other));
  }
  return all;
}

Readings negated(Readings readings) {
  for (Term& each : readings) each = symbolic::operators().negation(each);
  return readings;
}

bool has_unknown(Term term) {
  return term.is(symbolic::operators().unknown) || std::ranges::any_of(term.args(), has_unknown);
}

class ConditionReader {
 public:
  // Two variables that go back to one supplied value may hold the same one, or those of different rounds.
  ConditionReader(const Script& script, const Flows& flows, bool rounds_differ)
      : script_(script), flows_(flows), rounds_differ_(rounds_differ) {}

  Readings read(const Expr& expr, Sort sort) {
    visits_ = 0;
    return of(expr, sort);
  }

 private:
  Readings of(const Expr& expr, Sort sort) {
    check_resources();
    if (expr.kind == Expr::Kind::variable) return of_variable(expr.variable, sort);
    if (sort == Sort::integer ? expr.value.is_integer() : expr.value.is_boolean()) return {expr.value};
    if (expr.function == nullptr) return {};
    return sort == Sort::integer ? of_arithmetic(expr) : of_test(expr);
  }

  Readings of_binary(const Expr& call, const std::map<std::string_view, Symbol>& heads, Sort operands) {
    const auto head = heads.find(call.function->name);
    return head == heads.end() ? Readings()
                               : combined(head->second, of(call.args[0], operands), of(call.args[1], operands));
  }

  Readings of_arithmetic(const Expr& call) {
    const auto& op = symbolic::operators();
    static const std::map<std::string_view, Symbol> heads{
        {"add", op.add}, {"sub", op.subtract}, {"mul", op.multiply}, {"div", op.divide}, {"mod", op.remainder}};
    if (call.function->name != "abs") return of_binary(call, heads, Sort::integer);
    Readings readings = of(call.args[0], Sort::integer);
    const Term zero = Term::integer(0);
    for (Term& each : readings) each = op.choice(op.less(each, zero), op.subtract(zero, each), each);
    return readings;
  }

  // A part that cannot be read leaves the other part of `and` or `or` standing.
  Readings of_test(const Expr& call) {
    const auto& op = symbolic::operators();
    static const std::map<std::string_view, Symbol> comparisons{
        {"equal", op.equal},        {"not-equal", op.unequal}, {"less", op.less},
        {"less-equal", op.at_most}, {"greater", op.greater},   {"greater-equal", op.at_least}};
    const std::string_view name = call.function->name;
    if (name == "not") return negated(of(call.args[0], Sort::boolean));
    if (name != "and" && name != "or") return of_binary(call, comparisons, Sort::integer);
    const Readings left = of(call.args[0], Sort::boolean);
    const Readings right = of(call.args[1], Sort::boolean);
    return left.empty() ? right : right.empty() ? left : combined(name == "and" ? op.both : op.either, left, right);
  }

  // A variable that feeds itself, as a sum does, is followed round once.
  Readings of_variable(Index variable, Sort sort) {
    const Term type = script_.variables[variable].type;
    if (type != types::any && type != (sort == Sort::integer ? types::integer : types::boolean)) return {};
    if (path_.size() == max_hops || std::ranges::count(path_, variable) == 2 || ++visits_ > max_visits) return {};
    path_.push_back(variable);
    Readings all;
    for (const Source& source : flows_.into[variable]) {
      for (const Term reading : of_source(source, variable, sort)) add_reading(all, reading);
    }
    path_.pop_back();
    return all;
  }

  Readings of_source(const Source& source, Index variable, Sort sort) {
    if (source.kind == Source::Kind::alias) return of_variable(source.other, sort);
    if (source.kind == Source::Kind::interpreted) return of(*source.expr, sort);
    if (source.kind == Source::Kind::substituted)
      return source.expr->args.empty() ? of(*source.expr, sort) : Readings();
    // What is taken out of a term or a list may well have been supplied.
    const bool is_supplied = source.kind == Source::Kind::environment || source.kind == Source::Kind::part;
    if (!is_supplied || sort != Sort::integer) return {};
    return {
        symbolic::unknown(sort, Term::tuple({number(variable), number(rounds_differ_ ? path_.front() : variable)}))};
  }

  const Script& script_;
  const Flows& flows_;
  bool rounds_differ_;
  std::vector<Index> path_;
  int visits_ = 0;
};

class ConditionFinder {
 public:
  ConditionFinder(const Script& script, const Settings& settings) : script_(script), flows_(script, settings) {}

  std::vector<Term> find() {
    for (const bool rounds_differ : {false, true}) {
      ConditionReader reader(script_, flows_, rounds_differ);
      find_in_nodes(reader);
      for (const auto& [left, right, usage] : flows_.comparisons) add_equalities(reader, *left, *right);
    }
    return std::move(found_);
  }

 private:
  void add(const Readings& conditions) {
    for (const Term condition : conditions) {
      if (found_.size() < max_conditions && has_unknown(condition) && seen_.insert(condition).second)
        found_.push_back(condition);
    }
  }

  // Outer nodes come last, so going backwards each node knows the conditions that it stands under.
  void find_in_nodes(ConditionReader& reader) {
    std::vector<Readings> under(script_.nodes.size());
    for (std::size_t index = script_.nodes.size(); index-- > 0 && found_.size() < max_conditions;) {
      const Node& node = script_.nodes[index];
      const Readings outer = std::move(under[index]);
      for (const Index part : node.parts) under[part] = outer;
      if (node.kind != Node::Kind::conditional && !node.is(Atom::assign)) continue;
      add_divisors(reader, node.args[0]);
      const Readings test = reader.read(node.args[0], Sort::boolean);
      add(test);
      for (std::size_t part = 0; part < node.parts.size() && !test.empty(); ++part) {
        const Readings taken = part == 0 ? test : negated(test);
        under[node.parts[part]] = outer.empty() ? taken : combined(symbolic::operators().both, outer, taken);
        if (!outer.empty()) add(under[node.parts[part]]);
      }
    }
  }

  void add_divisors(ConditionReader& reader, const Expr& expr) {
    for_each_subterm(expr, [&](const Expr& call) {
      if (call.function == nullptr || (call.function->name != "div" && call.function->name != "mod")) return;
      add(combined(symbolic::operators().equal, reader.read(call.args[1], Sort::integer), {Term::integer(0)}));
    });
  }

  // Matching compares too, and so does a search through a list.
  void add_equalities(ConditionReader& reader, const Expr& left, const Expr& right) {
    if (found_.size() >= max_conditions) return;
    add(combined(symbolic::operators().equal, reader.read(left, Sort::integer), reader.read(right, Sort::integer)));
    if (right.kind != Expr::Kind::list) return;
    for (const Expr& element : right.args) add_equalities(reader, left, element);
  }

  const Script& script_;
  const Flows flows_;
  std::vector<Term> found_;
  std::unordered_set<Term> seen_;
};

}  // namespace

std::vector<Term> conditions_on_supplied_integers(const Script& script, const Settings& settings) {
  return ConditionFinder(script, settings).find();
}

}  // namespace ravel::toolbus
