#include "semantics/cml/rules/heap.hpp"

#include "semantics/cml/rules/matching.hpp"

namespace ravel::cml {
namespace {

// What other threads may learn of through this action. The wrappers of an event stay with its thread.
Terms let_out_by(Term next) {
  if (hands_over_heap(next)) return {};
  if (next.is(action::spawn) || next.is(action::run)) return {next};
  Terms all;
  for (const Match& match : matches_of(next)) all.insert(all.end(), {match.object, match.payload});
  return all;
}

}  // namespace

// Gives objects new names, in the order in which they are reached.
class Heap::Numbering {
 public:
  explicit Numbering(const std::vector<Object>& objects) : objects_(objects), names_(objects.size()) {}

  // Numbers what `roots` reach and what has no new name yet, from 0.
  std::vector<const Object*> reach(TermSpan roots, Symbol kind) {
    std::vector<const Object*> reached;
    const auto visit = [&](Term term) {
      for (const Term name : names_in(term).args()) {
        if (!name.is(head::own) || names_[index_of(name[0])]) continue;
        names_[index_of(name[0])] = kind(number(reached.size()), name[1]);
        reached.push_back(&objects_[index_of(name[0])]);
      }
    };
    if (objects_.empty()) return reached;
    for (const Term root : roots) visit(root);
    for (std::size_t done = 0; done < reached.size(); ++done) visit(reached[done]->content);
    return reached;
  }

  Term operator()(Term term) const {
    if (objects_.empty()) return term;
    return renamed(term, [&](Term name) { return name.is(head::own) ? names_[index_of(name[0])] : name; });
  }

 private:
  const std::vector<Object>& objects_;
  std::vector<Term> names_;
};

Heap::Heap(Term objects) {
  for (const Term each : objects.args()) {
    objects_.push_back({each[0], each[1], static_cast<Strength>(each[2].as_integer()), each[3]});
    if (objects_.back().strength == Strength::none) ++unlabelled_;
  }
}

Term Heap::make(Term of_sort, Term content) {
  objects_.push_back({of_sort, of_sort, Strength::none, content});
  ++unlabelled_;
  return head::own(number(objects_.size() - 1), of_sort);
}

Terms Heap::names() const {
  Terms all;
  for (const Object& each : objects_) all.push_back(head::own(number(all.size()), each.sort));
  return all;
}

// A `val` also lends its name to what its value holds, such as a list or an array of channels, until that is bound
// itself.
void Heap::label(Term value, Term text, Strength strength) {
  Object* whole = find(value);
  if (whole != nullptr) relabel(*whole, text, strength);
  if (unlabelled_ == 0 || strength != Strength::binding) return;
  std::vector<Term> holders{whole != nullptr ? whole->content : value};
  while (!holders.empty()) {
    const Term held = names_in(holders.back());
    holders.pop_back();
    for (const Term name : held.args()) {
      Object* part = find(name);
      if (part != nullptr && relabel(*part, text, Strength::hint)) holders.push_back(part->content);
    }
  }
}

// Whether the new label is better than the old one.
bool Heap::relabel(Object& object, Term text, Strength strength) {
  if (object.strength >= strength) return false;
  if (object.strength == Strength::none) --unlabelled_;
  object.label = text;
  object.strength = strength;
  return true;
}

void Heap::publish(Term value, Term variable) {
  if (sort_of(value) != sort::reference) return;
  if (Object* object = find(value)) object->is_published = true;
  published_.push_back(Term::tuple({value, variable}));
}

Terms Heap::let_out(Term next) const {
  Terms all = let_out_by(next);
  all.insert(all.end(), published_.begin(), published_.end());
  return all;
}

bool Heap::exports_hinted_objects(Term next) const {
  return std::ranges::any_of(Numbering(objects_).reach(let_out(next), head::own),
                             [](const Object* object) { return object->strength != Strength::binding; });
}

void Heap::label_exports_as(Term next, const Heap& later) {
  for (const Object* reached : Numbering(objects_).reach(let_out(next), head::own)) {
    const auto index = static_cast<std::size_t>(reached - objects_.data());
    relabel(objects_[index], later.objects_[index].label, later.objects_[index].strength);
  }
}

// Objects that are made in between do not count.
bool Heap::has_more_published_in(const Heap& later) const {
  Numbering numbering(later.objects_);
  numbering.reach(published_, head::own);
  return std::ranges::any_of(numbering.reach(later.published_, head::own),
                             [&](const Object* object) { return object < later.objects_.data() + objects_.size(); });
}

Draft Heap::close(Thread thread, TermSpan roots) const {
  // A cell that a top-level ref holds is shared from here on, so its use is an ordinary access.
  if (const Term next = thread.action; next.is(action::own_access) && !published_.empty()) {
    const std::vector<const Object*> held = Numbering(objects_).reach(published_, head::own);
    if (std::ranges::count(held, &objects_[index_of(next[0][0])]) != 0)
      thread.action = action::access(next[0], next[1]);
  }
  Numbering numbering(objects_);
  const std::vector<const Object*> exported = numbering.reach(let_out(thread.action), head::unnamed);
  const std::vector<const Object*> kept = numbering.reach(roots, head::own);

  Terms exports;
  for (const Object* object : exported) {
    const Term family = make_family(object->sort, object->label, thread.name == main_thread() ? Term() : thread.name);
    exports.push_back(Term::tuple({family, numbering(object->content)}));
  }
  Draft draft{{}, list_if_any(exports), numbering(list_if_any(published_))};
  if (thread.action.is(action::end)) return draft;

  Terms heap;
  for (const Object* object : kept) {
    const Term strength = Term::integer(static_cast<int>(object->strength));
    heap.push_back(head::object(object->sort, object->label, strength, numbering(object->content)));
  }
  thread.action = numbering(thread.action);
  thread.stack = numbering(thread.stack);
  thread.heap = list_if_any(heap);
  draft.component = thread.term();
  // Until the exports are cells of their own, the thread answers for the names in them.
  if (draft.exports) {
    Terms mentioned(mentions_of(draft.component));
    for (const Term each : exports) {
      const TermSpan held = shared_names_in({each[1]}).args();
      mentioned.insert(mentioned.end(), held.begin(), held.end());
    }
    draft.component = draft.component.with(1, list_if_any(mentioned));
  }
  return draft;
}

}  // namespace ravel::cml
