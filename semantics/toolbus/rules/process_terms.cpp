#include "semantics/toolbus/rules/process_terms.hpp"

#include <algorithm>
#include <ranges>

#include "semantics/core/terms/resources.hpp"
#include "semantics/toolbus/rules/timers.hpp"
#include "semantics/toolbus/syntax/term2proc.hpp"

namespace ravel::toolbus {
namespace {

// Writes the parts of one process as terms, with a name of its own for each variable.
class ProcessWriter {
 public:
  ProcessWriter(const Program& program, Process process)
      : program_(program), layout_(program.point(process.control(), process.self().script()).layout) {
    for (const Cell& cell : layout_) name_for(cell);
  }

  const std::vector<Cell>& layout() const { return layout_; }

  Term name_for(const Cell& cell) {
    const auto [entry, is_new] = names_.try_emplace(cell.id);
    const std::string plain(name_of(cell.variable->name));
    for (int count = 1; is_new; ++count) {
      entry->second = Term::string(count == 1 ? plain : plain + "-" + std::to_string(count));
      if (taken_.insert(entry->second).second) break;
    }
    return entry->second;
  }

  // No term if nothing is left.
  Term control(Term rest) {
    Terms parts;
    for (; rest != control::done; rest = control::next_of(rest)) {
      if (rest.is(control::at)) parts.push_back(node({rest[0]}, index_of(rest[1])));
      if (rest.is(control::disrupting))
        parts.push_back(notation::disrupt(control(rest[2]), node({rest[0]}, index_of(rest[1]))));
      if (!rest.is(control::merging)) continue;
      Terms branches;
      for (const Term branch : rest[0].args()) branches.push_back(control(branch));
      parts.push_back(nest_right(notation::merge, branches));
    }
    return nest_right(notation::dot, parts);
  }

 private:
  static Term nest_right(Symbol head, TermSpan parts) {
    Term nested;
    for (const Term part : parts | std::views::reverse) nested = nested ? head(part, nested) : part;
    return nested;
  }

  Term term(Frame frame, const Expr& expr) {
    if (expr.variable != no_index) {
      const Term name = name_for(cell_of(program_, frame, expr.variable));
      return expr.kind == Expr::Kind::result ? notation::result(name) : notation::variable(name);
    }
    if (expr.args.empty()) return expr.value;
    const Terms parts = terms(frame, expr.args);
    return expr.with_parts(parts);
  }

  Terms terms(Frame frame, std::span<const Expr> exprs, Terms leading = {}) {
    for (const Expr& expr : exprs) leading.push_back(term(frame, expr));
    return leading;
  }

  Term callee(Frame frame, const Node& call) {
    return call.named_by ? term(frame, *call.named_by) : call.name.head().as_term();
  }

  // [p2t-std] [p2t-asg] [p2t-create] [p2t-execute] [p2t-timer]
  Term atom(Frame frame, const Node& written) {
    Terms parts;
    Symbol head = notation::atom;
    if (written.atom == Atom::assign) {
      head = notation::assign;
      parts = terms(frame, written.args, {notation::variable(term(frame, *written.target)[0])});
    } else if (written.atom == Atom::create) {
      parts = {Term::string("create"), callee(frame, written), Term::list(terms(frame, written.args)),
               term(frame, *written.target)};
    } else if (written.atom == Atom::execute) {
      head = notation::execute;
      parts = {written.name.with_args(terms(frame, written.args)), term(frame, *written.target)};
    } else {
      parts = terms(frame, written.args, {Term::string(info(written.atom).name)});
    }
    Term made = Term::apply(head, parts);
    for (const Timer& timer : written.timers)
      made = notation::timed(made, Symbol(timer.name())(term(frame, timer.amount)));
    return made;
  }

  // [p2t-let]
  Term declarations(Frame frame, const Node& let) {
    Terms declared;
    for (Index offset = 0; offset < let.variable_count; ++offset) {
      const Cell cell = cell_of(program_, frame, let.first_variable + offset);
      declared.push_back(notation::variable(name_for(cell), cell.variable->type));
    }
    return Term::list(declared);
  }

  Term node(Frame frame, Index index) {
    check_resources();
    const Node& written = program_.script(frame.script()).nodes[index];
    Terms parts;
    if (written.kind == Node::Kind::let) parts.push_back(declarations(frame, written));
    if (written.kind == Node::Kind::conditional) parts.push_back(term(frame, written.args[0]));
    for (const Index part : written.parts) parts.push_back(node(frame, part));
    switch (written.kind) {
      case Node::Kind::atom:
        return atom(frame, written);
      case Node::Kind::delta:
        return notation::delta;
      case Node::Kind::call:
        return Term::apply(notation::call, terms(frame, written.args, {callee(frame, written)}));
      case Node::Kind::let:
        return Term::apply(notation::let, parts);
      case Node::Kind::conditional:
        return Term::apply(notation::conditional, parts);
      default:
        return nest_right(notation::operator_for(written.kind), parts);
    }
  }

  const Program& program_;
  const std::vector<Cell>& layout_;
  std::unordered_map<Term, Term> names_;
  std::unordered_set<Term> taken_;
};

// A name that is new in the environment becomes a variable of type term.
void read_environment(Term environment, std::vector<notation::Formal>& formals, Terms& values) {
  if (!environment.is_list()) fail({}, "an environment is a list of entries, not " + shown_text(environment));
  for (const Term entry : environment.args()) {
    if (!entry.is(notation::entry) || entry.size() != 2 || !notation::is_variable(entry[0])) {
      fail({}, "an environment has entries such as entry(var(\"X\"), 3), not " + shown_text(entry));
    }
    const auto place =
        static_cast<std::size_t>(std::ranges::find(formals, entry[0][0], &notation::Formal::name) - formals.begin());
    if (place == formals.size()) formals.push_back({entry[0][0], types::any});
    if (!has_type(entry[1], outermost(formals[place].type))) {
      fail({}, "a controller gives " + shown_text(entry[1]) + " to a variable of type " + to_text(formals[place].type));
    }
    values.resize(formals.size());
    values[place] = entry[1];
  }
}

}  // namespace

Term env2term(const Program& program, Process process) {
  ProcessWriter writer(program, process);
  Terms entries;
  for (std::size_t index = 0; index < writer.layout().size(); ++index) {
    const Term value = process.variables()[index];
    if (value) entries.push_back(notation::entry(notation::variable(writer.name_for(writer.layout()[index])), value));
  }
  return Term::list(entries);
}

Term proc2term(const Program& program, Process process) {
  const Term rest = ProcessWriter(program, process).control(process.control());
  return rest ? rest : notation::delta;
}

Term continued(const Program& program, Process process, Term expression, Term environment) {
  ProcessWriter writer(program, process);
  std::vector<notation::Formal> formals;
  for (const Cell& cell : writer.layout()) formals.push_back({writer.name_for(cell), cell.variable->type});
  Terms values(formals.size());
  read_environment(environment, formals, values);
  // An expression that comes back unchanged keeps its places in the source, and its running timers.
  if (formals.size() == writer.layout().size() && expression == proc2term(program, process)) {
    const TermSpan fields = process.term.args().first(Process::first_variable);
    values.insert(values.begin(), fields.begin(), fields.end());
    return process.term.with_args(values);
  }
  const Script& code = program.script(key_of_code(Term::string(term2proc(expression, formals)), {}, false));
  return start_process(program, code, code.definitions[0], values, process.self().term, process.mailbox(),
                       now_of(process));
}

}  // namespace ravel::toolbus
