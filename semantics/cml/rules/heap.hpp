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
  // The objects that `root` reaches keep their labels from here on, as they would if they were exported.
  void fix_labels(Term root);
  void publish(Term value, Term variable);
  // (cell, variable) for each call of `publish` with a ref.
  TermSpan published() const { return published_; }

  // The thread as it stops. What its action lets out is exported. Of the rest it keeps what `roots` reach, numbered in
  // that order. `thread.heap` is ignored.
  Draft close(Thread thread, TermSpan roots) const;

 private:
  class Numbering;

  bool relabel(Object& object, Term text, Strength strength);

  std::vector<Object> objects_;
  std::size_t unlabelled_ = 0;
  std::vector<Term> published_;
};

}  // namespace ravel::cml
