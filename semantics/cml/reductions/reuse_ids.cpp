#include "semantics/cml/reductions/reuse_ids.hpp"

#include "semantics/cml/rules/concurrent.hpp"
#include "semantics/cml/rules/configuration.hpp"
#include "semantics/core/terms/lowest_free.hpp"

namespace ravel::cml {
namespace {

// Whether a thread keeps its marks while it is about to do this.
bool continues_run(Term next) {
  return next.is(action::spawn) || next.is(action::print) || next.is(action::reduce) || next.is(action::run) ||
         next.is(action::own_access);
}

// A cell that is mentioned is also there itself.
bool occurs(Term name, TermSpan configuration) {
  if (has_content(sort_of(name))) return slot_of(name, configuration) != no_slot;
  return std::ranges::any_of(configuration, [&](Term component) {
    return name_of(component) == name || contains(mentions_of(component), name);
  });
}

std::size_t least_unused(Term family, std::size_t least, TermSpan configuration, TermSpan taken) {
  std::vector<std::size_t> used;
  const auto note = [&](Term name) {
    if (family_of(name) == family) used.push_back(index_of(name[0]));
  };
  for (const Term component : configuration) {
    note(name_of(component));
    std::ranges::for_each(mentions_of(component), note);
  }
  std::ranges::for_each(taken, note);
  return lowest_free(least, used);
}

}  // namespace

std::size_t NameReuse::floor_for_child(Term family, Term marks, TermSpan configuration) const {
  const std::size_t mark = mark_of(marks, family);
  if (!reads_thread_names_ && observed_.highest_number(family) == 0) return mark;
  return std::max(mark, names_issued(family, configuration));
}

// Marks alone keep the names of a thread's children apart, but those of `main` do not outlast RunCML.doit.
bool NameReuse::must_record(Term child, TermSpan configuration) const {
  if (index_of(child[0]) <= observed_.highest_number(family_of(child))) return true;
  return reads_thread_names_ && !maker_of(child) && slot_of(doit_caller(), configuration) != no_slot;
}

Term NameReuse::marks_kept(const Thread& thread) const {
  if (!thread.marks || continues_run(thread.action)) return thread.marks;
  Terms kept;
  for (const Term mark : thread.marks.args()) {
    if (reads_thread_names_ && sort_of(mark) == sort::thread) kept.push_back(mark);
  }
  return list_if_any(kept);
}

std::size_t mark_of(Term marks, Term family) {
  const auto found = std::ranges::find(marks.args(), family, family_of);
  return found == marks.args().end() ? 0 : index_of((*found)[0]);
}

Term with_mark(Term marks, Term name) {
  Terms all(marks.args());
  const auto found = std::ranges::find(all, family_of(name), family_of);
  if (found == all.end()) {
    all.push_back(name);
  } else {
    *found = name;
  }
  return Term::list(all);
}

Term with_exports_marked(Term thread, TermSpan names) {
  Thread self = Thread::of(thread);
  if (!continues_run(self.action)) return thread;
  for (const Term name : names) self.marks = with_mark(self.marks, name);
  return self.term();
}

Term free_name(Term family, std::size_t floor, TermSpan configuration, TermSpan taken) {
  // To look for one name is quicker than to gather them all, and one of the first is usually free.
  constexpr std::size_t guesses = 3;
  for (std::size_t ordinal = floor + 1; ordinal <= floor + guesses; ++ordinal) {
    const Term name = make_name(family, ordinal);
    if (!contains(taken, name) && !occurs(name, configuration)) return name;
  }
  return make_name(family, least_unused(family, floor + guesses + 1, configuration, taken));
}

}  // namespace ravel::cml
