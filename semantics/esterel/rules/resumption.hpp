// The terms that the rules rewrite: kernel statements, and the forms that only a running program takes.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "semantics/esterel/syntax/kernel/program.hpp"

namespace ravel::esterel {

enum class Form : std::uint8_t {
  nothing,
  halt,  // its index is 1 once an instant has passed
  pause,
  resumed,  // a pause of an earlier instant
  exit,
  action,       // x := exp, emit S(exp), call P(x)(exp)
  conditional,  // if exp then stat1 else stat2 end, for the case `index` of its source
  present,      // present S then stat1 else stat2 end, likewise
  sequence,     // stat1; stat2
  parallel,
  loop,
  marked_loop,  // the copy behind a round that began in this instant
  trap,
  watching,  // do stat watching S. The parts after `stat` are the handlers
  guard,     // the `present` that `expand` puts before a `watching`
  suspend,
  suspend_guard,  // a `suspend` whose signal is yet to be tested
  suspended,      // one whose signal was present
  var,
  signal,
  var_closure,     // [ρ, stat]
  signal_closure,  // [[σ, stat]]
  failed,          // an action or a test whose evaluation went wrong
  spinning,        // a loop whose round took no time
};

// The paper's `stat`. It is one immutable Term, so a state can hold it as it is.
class Stat {
 public:
  using Parts = boost::container::small_vector<Stat, 4>;

  explicit Stat(Term term) : term_(term) {}
  // `source` is the number of the Statement that has the expressions and the place. `detail` is an index or a memory.
  Stat(Form form, std::uint32_t source, const Parts& parts = {}, Term detail = Term::integer(0));

  static Stat nothing() { return {Form::nothing, 0}; }
  static Stat sequence(Stat head, Stat tail) { return {Form::sequence, 0, {head, tail}}; }

  Term term() const { return term_; }
  Form form() const { return static_cast<Form>(term_[form_at].as_integer()); }
  std::uint32_t source() const { return static_cast<std::uint32_t>(term_[source_at].as_integer()); }
  std::size_t index() const { return static_cast<std::size_t>(term_[detail_at].as_integer()); }
  Term locals() const { return term_[detail_at]; }
  std::size_t size() const { return term_.size() - parts_at; }
  Stat part(std::size_t index) const { return Stat(term_[parts_at + index]); }
  Stat body() const { return part(0); }

  Stat as(Form form) const { return Stat(term_.with(form_at, Term::integer(static_cast<int>(form)))); }
  Stat with_detail(Term detail) const { return Stat(term_.with(detail_at, detail)); }
  Stat with_part(std::size_t index, Stat part) const { return Stat(term_.with(parts_at + index, part.term_)); }
  Stat with_body(Stat body) const { return with_part(0, body); }

  // Whether what is under way in it must wait for a test, or for the next instant.
  bool is_held_back() const;
  // The parts that have started.
  Parts under_way() const;
  // The same statement, with `change` applied to each of those.
  template <class Change>
  Stat map_under_way(const Change& change) const {
    Terms all(term_.args());
    const auto [first, last] = range_under_way();
    for (std::size_t index = first; index < last; ++index) all[parts_at + index] = change(part(index)).term_;
    return Stat(Term::list(all));
  }

  friend bool operator==(Stat, Stat) = default;

 private:
  static constexpr std::size_t form_at = 0, source_at = 1, detail_at = 2, parts_at = 3;

  std::pair<std::size_t, std::size_t> range_under_way() const;

  Term term_;
};

// The paper's `coerce`: each statement of the program as a term, by its number. The first is the whole program.
std::vector<Stat> coerce(const Program& program);
// The parts of a sequence from `first` on.
Stat coerce_tail(const Statement& sequence, std::size_t first, std::span<const Stat> coerced);
// A `watching` as it is once it has started, with `body` for its body.
Stat coerce_watching(const Statement& watching, Stat body, std::span<const Stat> coerced);

}  // namespace ravel::esterel
