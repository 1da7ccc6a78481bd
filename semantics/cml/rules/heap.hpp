// The channels and cells that only one thread knows.
#pragma once

#include <vector>

#include "semantics/cml/rules/components.hpp"

namespace ravel::cml {

class Heap {
 public:
  struct Object {
    Term sort;
    Term label;
    Strength strength;
    Term content;
    bool is_published = false;  // properties may read it, so it is to be shared
  };

  explicit Heap(Term objects);

  Term make(Term of_sort, Term content);
  // Null unless `value` is one of these objects.
  Object* find(Term value) { return value.is(head::own) ? &objects_[index_of(value[0])] : nullptr; }
  void label(Term value, Term text, Strength strength);
  void publish(Term value, Term variable);

  // The thread as it stops. What its action lets out is exported, what it cannot reach is forgotten, and the rest is
  // numbered anew. `thread.heap` is ignored.
  Draft close(Thread thread, bool keeps_thread_marks) const;

 private:
  class Numbering;

  bool relabel(Object& object, Term text, Strength strength);

  std::vector<Object> objects_;
  std::size_t unlabelled_ = 0;
  Terms published_;
};

}  // namespace ravel::cml
