#include "semantics/toolbus/near_misses.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"
#include "semantics/toolbus/syntax/typing.hpp"

namespace ravel::toolbus {
namespace {

// What it costs to turn one pattern into another. A miss is near if it costs at most `dearest_miss`.
constexpr int other_value = 2;  // or a name that is spelt almost alike
constexpr int other_length = 3;
constexpr int other_name = 5;
constexpr int is_unmatched_too = -2;  // the other atom has no partner either, or is on offer at this moment
constexpr int dearest_miss = 4;
constexpr std::size_t longest_compared = 16;
constexpr std::size_t most_misses = 2;

struct Difference {
  int cost = 0;
  std::string first = {};  // in words
};

Difference difference(Term ours, Term theirs);

// The edit distance of two lists of arguments.
Difference difference_of_lists(TermSpan ours, TermSpan theirs, const std::string& owner) {
  check_resources();
  if (std::max(ours.size(), theirs.size()) > longest_compared) return {other_name, "the arguments differ"};
  Difference found;
  if (ours.size() == theirs.size()) {
    for (std::size_t index = 0; index < ours.size(); ++index) {
      const Difference part = difference(ours[index], theirs[index]);
      found = {found.cost + part.cost, found.cost == 0 ? part.first : found.first};
    }
    const auto matches_one_of_theirs = [&](Term one) {
      return std::ranges::any_of(theirs, [&](Term other) { return may_match(one, other); });
    };
    const bool is_reordered = found.cost > other_name && std::ranges::all_of(ours, matches_one_of_theirs);
    return is_reordered ? Difference{other_length, "the arguments are in another order"} : found;
  }
  const auto [shorter, longer] = ours.size() < theirs.size() ? std::pair(ours, theirs) : std::pair(theirs, ours);
  std::size_t matched = 0;
  for (const Term part : longer) matched += matched < shorter.size() && may_match(shorter[matched], part) ? 1 : 0;
  const int cost =
      other_length + static_cast<int>(longer.size() - shorter.size() - 1 + other_name * (shorter.size() - matched));
  return {cost, fmt::format("{} has {}, not {}", owner, counted(theirs.size(), "argument"), ours.size())};
}

bool is_named(Term term) { return term.is_application() && !term.is(placeholder); }

Difference difference(Term ours, Term theirs) {
  if (may_match(ours, theirs)) return {};
  if (ours.is_list() && theirs.is_list()) return difference_of_lists(ours.args(), theirs.args(), "its list");
  if (!is_named(ours) || !is_named(theirs)) {
    const bool is_of_one_type = ours.kind() == theirs.kind() && !is_named(ours) && !is_named(theirs);
    return {is_of_one_type ? other_value : other_length,
            fmt::format("it has {} for {}", shown_text(theirs), shown_text(ours))};
  }
  const std::string name(name_of(theirs));
  Difference inner = difference_of_lists(ours.args(), theirs.args(), "its " + name);
  if (name_of(ours) == name) return inner;
  const bool is_misspelt = !did_you_mean(name_of(ours), std::vector{name}).empty();
  return {inner.cost + (is_misspelt ? other_value : other_name), fmt::format("it has {} for {}", name, name_of(ours))};
}

struct Candidate {
  const Node* node;
  Term arguments;
  std::string whose;
  int bonus;
};

std::optional<Atom> partner_of(Atom atom) {
  if (atom == Atom::rec_note) return Atom::snd_note;
  if (atom == Atom::snd_msg) return Atom::rec_msg;
  return atom == Atom::rec_msg ? std::optional(Atom::snd_msg) : std::nullopt;
}

void for_each_open_atom(const Program& program, Process process, const std::function<void(const Attempt&)>& visit) {
  const Point& point = program.point(process);
  for (Index index = 0; index < point.alternatives.size() && !process.self().duties(); ++index) {
    Attempt attempt(program, process, point, index);
    if (attempt.guard() != Attempt::Guard::holds || attempt.alternative().kind != Alternative::Kind::atom) continue;
    if (partner_of(attempt.node().atom) && attempt.arguments()) visit(attempt);
  }
}

class MissFinder {
 public:
  MissFinder(const Program& program, TermSpan configuration, Slot stuck) : script_(program.main()) {
    for (Slot slot = 0; slot < configuration.size(); ++slot) {
      if (slot == stuck || !is<Process>(configuration[slot])) continue;
      for_each_open_atom(program, {configuration[slot]}, [&](const Attempt& attempt) {
        const int bonus = attempt.node().has_no_partner ? 2 * is_unmatched_too : is_unmatched_too;
        on_offer_.push_back(
            {&attempt.node(), without_holes(attempt.arguments()),
             fmt::format("{} offers {}", to_text(Identity{attempt.self}.name()), to_text(attempt.atom())), bonus});
      });
    }
    for (const Node& node : script_.nodes) {
      if (!node.is(Atom::snd_msg) && !node.is(Atom::rec_msg) && !node.is(Atom::snd_note)) continue;
      Terms arguments;
      for (const Expr& argument : node.args) arguments.push_back(any_value_of(script_, argument));
      const Term written = Term::apply(Symbol(info(node.atom).name), shown(Term::list(arguments)).args());
      written_.push_back(
          {&node, Term::list(arguments),
           fmt::format("{} has {}", name_of(script_.definitions[node.definition].name), to_text(written)),
           node.has_no_partner ? is_unmatched_too : 0});
    }
  }

  // With its cost.
  std::optional<std::pair<int, Remark>> nearest_to(const Attempt& attempt, bool may_yet_come) const {
    const Term ours = without_holes(attempt.arguments());
    std::optional<std::pair<int, Remark>> best;
    const auto consider = [&](const Candidate& other, bool is_on_offer) {
      if (other.node->atom != partner_of(attempt.node().atom)) return;
      const Difference found = difference_of_lists(ours.args(), other.arguments.args(), "it");
      const int cost = found.cost == 0 ? 1 : found.cost + other.bonus;
      // While a true partner may yet come, another atom explains something only if it has none itself.
      if (may_yet_come && (found.cost == 0 || !(is_on_offer || other.node->has_no_partner))) return;
      if (may_yet_come && !other.node->has_no_partner && found.cost > other_length) return;
      // A note that fits may have been sent already, to no subscriber.
      if ((found.cost == 0 && (is_on_offer || other.node->is(Atom::snd_note))) || cost > dearest_miss ||
          (best && best->first <= cost))
        return;
      const std::string text = found.cost == 0 ? other.whose + ", but nobody will come there with a match any more"
                                               : fmt::format("almost a partner: {}, but {}", other.whose, found.first);
      best = {cost, {other.node->span, text}};
    };
    for (const Candidate& each : on_offer_) consider(each, true);
    for (const Candidate& each : written_) consider(each, false);
    return best;
  }

 private:
  const Script& script_;
  std::vector<Candidate> on_offer_, written_;
};

}  // namespace

std::vector<Remark> near_misses_of(const Program& program, TermSpan configuration, Slot stuck,
                                   const std::function<bool(const Attempt&)>& may_yet_come) {
  const MissFinder finder(program, configuration, stuck);
  std::vector<std::pair<int, Remark>> found;
  for_each_open_atom(program, {configuration[stuck]}, [&](const Attempt& attempt) {
    if (auto miss = finder.nearest_to(attempt, may_yet_come(attempt))) found.push_back(std::move(*miss));
  });
  std::ranges::stable_sort(found, {}, &std::pair<int, Remark>::first);
  std::vector<Remark> misses;
  for (const auto& [cost, remark] : found) {
    if (misses.size() < most_misses && std::ranges::count(misses, remark.where, &Remark::where) == 0)
      misses.push_back(remark);
  }
  return misses;
}

}  // namespace ravel::toolbus
