#include "semantics/manifold/machine/machine.hpp"

#include <fmt/core.h>

#include "semantics/core/text/text.hpp"
#include "semantics/manifold/machine/application.hpp"
#include "semantics/manifold/machine/independence.hpp"
#include "semantics/manifold/machine/picture.hpp"
#include "semantics/manifold/machine/shape.hpp"

namespace ravel::manifold {
namespace {

// A probe is written [question, name, ordinal, event].
enum Question : std::uint8_t { is_active, has_ended, is_in_block };

// A configuration is its processes, ordered by id.
class Machine final : public WatchingModel {
 public:
  explicit Machine(std::unique_ptr<const Dialect> dialect)
      : dialect_(std::move(dialect)), catalog_(dialect_->catalog()), application_(*dialect_) {}

  Configuration initial() const override {
    Configuration configuration;
    for (const Process& process : dialect_->initial()) configuration.push_back(encode(process));
    std::ranges::sort(configuration, {}, id_of);
    return configuration;
  }

  void local_transitions(Term component, LocalTransitions& out) const override {
    application_.local_transitions(component, out);
  }
  void synchronise(Party sender, Party receiver, Synchronisations& out) const override {
    application_.synchronise(sender, receiver, out);
  }
  void global_transitions(const GlobalRequest& move, TermSpan configuration, GlobalTransitions& out) const override {
    application_.global_transitions(move, configuration, out);
  }

  std::vector<Unfinished> unfinished(TermSpan configuration) const override {
    std::vector<Unfinished> found;
    for (const Term component : configuration) {
      if (!is_unfinished(catalog_, component)) continue;
      const Pid id = id_of(component);
      found.push_back({Term::constant(catalog_.name_of(id)), Term::constant(catalog_.kind_of(id).name)});
    }
    return found;
  }

  Term watch(const StateName& asked) override {
    const std::optional<Index> name = catalog_.name_index(asked.subject);
    if (!name || asked.instance < 1 || asked.instance > most_instances) return {};
    if (asked.instance > 1 && !catalog_.conventions.forgets_instances) return {};
    const bool is_block = asked.function == "@" && std::ranges::count(catalog_.events, asked.member) > 0;
    const bool is_phase = (asked.function == "active" || asked.function == "ended") && asked.member.empty();
    if (!is_block && !is_phase) return {};
    const auto ordinal = static_cast<Index>(asked.instance - 1);
    for (Index earlier = 0; earlier <= ordinal; ++earlier) application_.forgetting().remember(*name, earlier);
    const Question question = is_block ? is_in_block : asked.function == "active" ? is_active : has_ended;
    return Term::list(
        {Term::integer(question), Term::integer(*name), Term::integer(ordinal), Term::string(asked.member)});
  }

  Term read(Term probe, Term component) const override {
    const Pid id = id_of(component);
    if (probe[1].as_integer() != catalog_.name_index_of(id) || probe[2].as_integer() != ordinal_of(id)) return {};
    const Phase phase = phase_of(component);
    switch (probe[0].as_integer()) {
      case is_active:
        return Term::boolean(phase == Phase::starting || phase == Phase::active);
      case has_ended:
        return Term::boolean(phase == Phase::dead || dialect_->is_never_activated(id));
      default:
        return Term::boolean(phase == Phase::active && dialect_->is_in_block(decode(component), probe[3].as_string()));
    }
  }

  std::vector<std::string> state_names() const override {
    std::vector<std::string> names;
    for (const std::string& name : instance_names()) {
      names.insert(names.end(), {fmt::format("active({})", name), fmt::format("ended({})", name), name + "@start"});
    }
    return names;
  }

  std::vector<std::string> definitions() const override {
    std::vector<std::string> names = instance_names();
    for (const Family& family : catalog_.families) {
      if (!catalog_.is_of_operator(family.name)) names.push_back(catalog_.kinds[family.kind].name);
    }
    make_set(names);
    return names;
  }

  std::optional<std::string> why_irreducible() const override { return std::nullopt; }
  Footprint footprint(Term component) const override { return footprint_of(*dialect_, application_, component); }
  bool may_interfere(Term now, Term future) const override { return footprints_interfere(now, future); }
  bool may_interfere_unwatched(Term now, Term future) const override {
    return footprints_interfere_unwatched(now, future);
  }
  Configuration canonical_form(TermSpan configuration) const override { return shape_of(catalog_, configuration); }

  StateView view(TermSpan configuration) const override { return picture_of(*dialect_, configuration); }
  std::vector<Span> statements() const override { return catalog_.statements; }

  std::vector<std::string> assumptions() const override {
    const auto puts_units = [&](const Family& family) { return !catalog_.kinds[family.kind].puts.empty(); };
    std::vector<std::string> sentences = dialect_->assumptions();
    if (std::ranges::none_of(catalog_.families, puts_units)) return sentences;
    sentences.push_back(fmt::format("an atomic process puts at most {} on each port (--units)",
                                    counted(catalog_.units_per_port, "unit")));
    if (catalog_.conventions.forgets_instances && catalog_.units_per_port > 0) {
      sentences.push_back(fmt::format("the units of atomic processes are among {} (--domain)",
                                      abbreviate(to_text(Term::list(catalog_.unit_values)), 60)));
    }
    return sentences;
  }

 private:
  std::vector<std::string> instance_names() const {
    std::vector<std::string> names;
    for (Index name = 0; name < catalog_.names.size(); ++name) {
      if (!catalog_.is_of_operator(name)) names.push_back(catalog_.names[name]);
    }
    return names;
  }

  std::unique_ptr<const Dialect> dialect_;
  const Catalog& catalog_;
  Application application_;
};

}  // namespace

std::unique_ptr<WatchingModel> make_machine(std::unique_ptr<const Dialect> dialect) {
  return std::make_unique<Machine>(std::move(dialect));
}

}  // namespace ravel::manifold
