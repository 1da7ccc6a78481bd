// The channels and cells that only one thread knows.
#pragma once

#include <vector>

#include "semantics/cml/rules/components.hpp"

namespace ravel::cml {

// How well a label names something.
enum class Strength : std::uint8_t { none, hint, binding };

class Heap {
 public:
  struct Object {
    Term sort;
    Term label;
    Strength strength;
    Term content;
    bool is_published = false;  // it is bound to a top-level variable, so it is to be shared
  };

  explicit Heap(Term objects);

  Term make(Term of_sort, Term content);
  // Null unless `value` is one of these objects.
  Object* find(Term value) { return value.is(head::own) ? &objects_[index_of(value[0])] : nullptr; }
  Term label_of(Term own) const { return objects_[index_of(own[0])].label; }
  Terms names() const;
  void label(Term value, Term text, Strength strength);
  void publish(Term value, Term variable);
  // (cell, variable) for each call of `publish` with a ref.
  TermSpan published() const { return published_; }
  // Whether a stop for the action `next` exports an object that no `val` has bound alone.
  bool exports_hinted_objects(Term next) const;
  // In these two, `later` is this heap after its thread has gone on.
  void label_exports_as(Term next, const Heap& later);
  bool has_more_published_in(const Heap& later) const;

  // The thread as it stops. What its action lets out is exported. Of the rest it keeps what `roots` reach, numbered in
  // that order. `thread.heap` is ignored.
  Draft close(Thread thread, TermSpan roots) const;

 private:
  class Numbering;

  Terms let_out(Term next) const;
  bool relabel(Object& object, Term text, Strength strength);

  std::vector<Object> objects_;
  std::size_t unlabelled_ = 0;
  std::vector<Term> published_;
};

}  // namespace ravel::cml
