#include "semantics/cml/syntax/names.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include "semantics/core/terms/memo.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/scanner.hpp"

namespace ravel::cml {
namespace {

const TermCache known_names;
const TermCache known_full_names;

bool is_name(Term term) { return is_shared(term) || term.is(head::own) || term.is(head::unnamed); }

Term merged(Term first, Term second) {
  if (!first || first == second) return second;
  if (!second) return first;
  constexpr std::size_t few = 16;
  TermVector<2 * few> all(first.args());
  if (std::min(first.size(), second.size()) <= few) {
    std::ranges::copy_if(second.args(), std::back_inserter(all),
                         [&](Term name) { return std::ranges::find(first.args(), name) == first.args().end(); });
  } else {
    const boost::unordered_flat_set<Term> seen(all.begin(), all.end());
    std::ranges::copy_if(second.args(), std::back_inserter(all), [&](Term name) { return !seen.contains(name); });
  }
  return all.size() == first.size() ? first : Term::list(all);
}

class Renaming {
 public:
  explicit Renaming(const std::function<Term(Term)>& replacement) : replacement_(replacement) {}

  Term operator()(Term term) {
    if (is_name(term)) return replacement_(term);
    if (std::ranges::all_of(names_in(term).args(), [&](Term name) { return replacement_(name) == name; })) return term;
    if (const auto found = done_.find(term); found != done_.end()) return found->second;
    check_resources();
    Terms parts(term.args());
    for (Term& part : parts) part = (*this)(part);
    return done_[term] = term.with_args(parts);
  }

 private:
  const std::function<Term(Term)>& replacement_;
  boost::unordered_flat_map<Term, Term> done_;
};

}  // namespace

Term make_family(Term of_sort, Term label, Term maker) {
  // The rank orders families at the cost of one comparison, and in every run alike.
  std::uint64_t rank = 0;
  for (const std::string_view part : {of_sort.as_string(), label.as_string()}) {
    for (const char letter : part) rank = hash64(rank + static_cast<unsigned char>(letter));
  }
  if (maker) rank = hash64(rank + pack(index_of(maker[0]), index_of(family_of(maker)[3])));
  return head::family(of_sort, label, maker, number(high_half(rank) >> 2U));
}

Term thread_label(std::string_view function) {
  return function.empty() || !is_letter(function[0]) ? sort::thread : Term::string(function);
}

Term channel_of(Term value) {
  if (sort_of(value) != sort::channel) throw WrongType{"a channel", value};
  return value;
}

Term main_thread() {
  static const Term name = make_name(make_family(sort::thread, Term::string("main")), 1);
  return name;
}

Term right_to_shut_down() { return make_name(make_family(sort::other, Term::string("RunCML.shutdown")), 1); }

Term full_name(Term name) {
  return known_full_names.get(name, {}, [&] {
    check_resources();
    std::string text;
    if (const Term maker = maker_of(name)) text = std::string(full_name(maker).head().name()) + "/";
    text += label_of(name).as_string();
    if (index_of(name[0]) != 1) text += "[" + std::to_string(index_of(name[0])) + "]";
    return Term::constant(text);
  });
}

Term names_in(Term term) {
  if (term.size() == 0) return {};
  return known_names.get(term, {}, [&] {
    if (is_name(term)) return Term::list({term});
    check_resources();
    Term all;
    for (const Term part : term.args()) all = merged(all, names_in(part));
    return all;
  });
}

Term renamed(Term term, const std::function<Term(Term)>& replacement) { return Renaming(replacement)(term); }

}  // namespace ravel::cml
