#include "semantics/cml/model.hpp"

#include "semantics/cml/rules/concurrent.hpp"
#include "semantics/cml/rules/footprints.hpp"
#include "semantics/cml/rules/probes.hpp"
#include "semantics/cml/values/show.hpp"
#include "semantics/cml/view.hpp"
#include "semantics/core/text/scanner.hpp"

namespace ravel::cml {
namespace {

// A probe is the name of a watch, or a top-level variable as a string.
class CmlModel final : public WatchingModel {
 public:
  CmlModel(Program program, const Settings& settings) : program_(std::move(program)), settings_(settings) {}

  Configuration initial() const override { return rules_.initial(); }
  void local_transitions(Term component, LocalTransitions& out) const override {
    rules_.local_transitions(component, out);
  }
  void synchronise(Party sender, Party receiver, Synchronisations& out) const override {
    rules_.synchronise(sender, receiver, out);
  }
  void global_transitions(const GlobalRequest& move, TermSpan configuration, GlobalTransitions& out) const override {
    rules_.global_transitions(move, configuration, out);
  }

  std::vector<Unfinished> unfinished(TermSpan configuration) const override {
    std::vector<Unfinished> all;
    for (const Term component : configuration) {
      if (is_running(component)) all.push_back({full_name(name_of(component)), Symbol(label_of(name_of(component)))()});
    }
    return all;
  }

  Term watch(const StateName& name) override {
    const std::string path = name.member.empty() ? name.subject : name.subject + "." + name.member;
    if (name.function == "!" && name.instance == 1) return watch_variable(path);
    if (name.function == "ended") return watch_thread(path, name.instance);
    return {};
  }

  Term read(Term probe, Term component) const override {
    if (component.is(head::watch)) return name_of(component) == probe ? has_ended(component) : Term();
    if (!component.is(head::cell)) return {};
    const Cell cell = Cell::of(component);
    return contains(cell.variables.args(), probe) ? shown(cell.content) : Term();
  }

  std::vector<std::string> state_names() const override {
    std::vector<std::string> names;
    for (const std::string& variable : program_.published) names.push_back("!" + variable);
    for (const std::string& name : function_names(&Function::is_users)) names.push_back("ended(" + name + ")");
    return names;
  }

  bool has_constant(std::string_view name) const override { return program_.constants.contains(name); }

  std::vector<std::string> definitions() const override {
    std::set<std::string> names = function_names(&Function::is_reachable);
    names.insert("thread");
    return {names.begin(), names.end()};
  }

  std::optional<std::string> why_irreducible() const override { return std::nullopt; }

  Footprint footprint(Term component) const override {
    const Term next = component.is(head::thread) ? Thread::of(component).action : Term();
    const bool counts_spawns =
        next.is(action::spawn) && slot_of(watch_name(definition_of(program_, next[0]), 1), store_.watches()) != no_slot;
    return footprint_of(component, counts_spawns);
  }

  bool may_interfere(Term now, Term future) const override { return footprints_overlap(now, future); }
  Configuration canonical_form(TermSpan configuration) const override { return shape_of(configuration); }

  StateView view(TermSpan configuration) const override { return view_of(program_, configuration); }

  std::vector<std::string> assumptions() const override {
    std::vector<std::string> all(program_.assumptions.begin(), program_.assumptions.end());
    if (settings_.urgent) all.emplace_back("a timeout fires only when nothing else can move");
    return all;
  }

  std::vector<Span> statements() const override { return program_.statements; }

 private:
  std::set<std::string> function_names(bool Function::*is_wanted) const {
    std::set<std::string> names;
    for (const Function& function : program_.functions) {
      if (function.*is_wanted && !function.name.empty() && is_letter(function.name[0])) names.insert(function.name);
    }
    return names;
  }

  Term watch_variable(const std::string& path) {
    if (!program_.published.contains(path)) return {};
    store_.watch_variable(Term::string(path));
    return Term::string(path);
  }

  // To know which thread is the third, one must count the first two.
  Term watch_thread(const std::string& definition, std::int64_t instance) {
    constexpr std::int64_t most_instances = 1000;
    if (instance < 1 || instance > most_instances || std::ranges::count(definitions(), definition) == 0) return {};
    Term name;
    for (std::size_t each = 1; each <= static_cast<std::size_t>(instance); ++each) {
      name = watch_name(Term::string(definition), each);
      store_.watch_thread(name);
    }
    return name;
  }

  Program program_;
  Settings settings_;
  Store store_;
  ConcurrentRules rules_{program_, settings_, store_};
};

}  // namespace

std::unique_ptr<WatchingModel> make_model(Program program, const Settings& settings) {
  return std::make_unique<CmlModel>(std::move(program), settings);
}

}  // namespace ravel::cml
