#include "semantics/toolbus/reachable_atoms.hpp"

#include <unordered_map>

#include "semantics/core/terms/resources.hpp"

namespace ravel::toolbus {
namespace {

// Each of its functions says whether the end of its argument can be reached.
class AtomWalk {
 public:
  AtomWalk(const Program& program, const std::function<bool(const Node&)>& passes)
      : program_(program), script_(program.main()), passes_(passes) {}

  bool through_control(Term rest) {
    check_resources();
    for (; rest != control::done; rest = control::next_of(rest)) {
      bool ends = true;
      if (rest.is(control::at)) ends = through(index_of(rest[1]));
      if (rest.is(control::disrupting)) ends = through_either(through_control(rest[2]), index_of(rest[1]));
      for (const Term branch : rest.is(control::merging) ? rest[0].args() : TermSpan())
        ends = through_control(branch) && ends;
      if (!ends) return false;
    }
    return true;
  }

  bool has_seen_all_code = true;

 private:
  bool through_either(bool other_ends, Index node) { return through(node) || other_ends; }

  bool through(Index index) {
    check_resources();
    const Node& node = script_.nodes[index];
    if (node.named_by) has_seen_all_code = false;
    if (node.kind == Node::Kind::atom) return through_atom(node);
    if (node.kind == Node::Kind::call) return node.named_by || through_definition(node.name);
    if (node.kind == Node::Kind::sequence) return through(node.parts[0]) && through(node.parts[1]);
    if (node.kind == Node::Kind::iteration) {
      through(node.parts[0]);
      return through(node.parts[1]);
    }
    std::size_t ending = 0;
    for (const Index part : node.parts) ending += through(part) ? 1 : 0;
    return node.kind == Node::Kind::merge ? ending == node.parts.size() : ending > 0;
  }

  bool through_atom(const Node& atom) {
    if (!passes_(atom)) return false;
    if (atom.is(Atom::create) && !atom.named_by) through_definition(atom.name);
    if (atom.is(Atom::execute) || atom.is(Atom::rec_connect)) {
      for (const auto& [tool, model] : program_.settings.tool_models) through_definition(model);
    }
    return true;
  }

  // A definition that is being walked can be met again only by `create`, which does not ask whether it ends. Or it is
  // called by a child that it creates, and then to say that it ends errs on the side of more atoms.
  bool through_definition(Term name) {
    if (const auto [known, is_new] = ends_.try_emplace(name, true); !is_new) return known->second;
    const bool ends = through(script_.find_definition(name)->body);
    return ends_[name] = ends;
  }

  const Program& program_;
  const Script& script_;
  const std::function<bool(const Node&)>& passes_;
  std::unordered_map<Term, bool> ends_;  // by definition
};

}  // namespace

bool for_each_reachable_atom(const Program& program, Term control, const std::function<bool(const Node&)>& passes) {
  if (program.facts.changes_code) return false;
  AtomWalk walk(program, passes);
  walk.through_control(control);
  return walk.has_seen_all_code;
}

}  // namespace ravel::toolbus
