#include "semantics/manifold/probes.hpp"

#include <fmt/core.h>

#include "semantics/manifold/reductions/garbage_collection.hpp"

namespace ravel::manifold {
namespace {

// A probe is written [question, name, ordinal, event].
enum Question : std::uint8_t { is_active, has_ended, is_in_block };

std::vector<std::string> instance_names(const Catalog& catalog) {
  std::vector<std::string> names;
  for (Index name = 0; name < catalog.names.size(); ++name) {
    if (!catalog.is_of_operator(name)) names.push_back(catalog.names[name]);
  }
  return names;
}

}  // namespace

Term probe_for(const Catalog& catalog, const StateName& asked) {
  const std::optional<Index> name = catalog.name_index(asked.subject);
  if (!name || asked.instance < 1 || asked.instance > most_instances) return {};
  if (asked.instance > 1 && !catalog.conventions.makes_instances) return {};
  const bool is_block = asked.function == "@" && std::ranges::count(catalog.events, asked.member) > 0;
  const bool is_phase = (asked.function == "active" || asked.function == "ended") && asked.member.empty();
  if (!is_block && !is_phase) return {};
  const Question question = is_block ? is_in_block : asked.function == "active" ? is_active : has_ended;
  return Term::list(
      {Term::integer(question), Term::integer(*name), Term::integer(asked.instance - 1), Term::string(asked.member)});
}

Term read_probe(const Dialect& dialect, Term probe, Term component) {
  const Pid id = id_of(component);
  if (probe[1].as_integer() != dialect.catalog().name_index_of(id) || probe[2].as_integer() != ordinal_of(id))
    return {};
  const Phase phase = last_phase_of(component);
  switch (probe[0].as_integer()) {
    case is_active:
      return Term::boolean(phase == Phase::starting || phase == Phase::active);
    case has_ended:
      return Term::boolean(phase == Phase::dead || dialect.is_never_activated(id));
    default:
      return Term::boolean(phase == Phase::active && dialect.is_in_block(decode(component), probe[3].as_string()));
  }
}

std::vector<std::string> state_names_in(const Catalog& catalog) {
  std::vector<std::string> names;
  for (const std::string& name : instance_names(catalog)) {
    names.insert(names.end(), {fmt::format("active({})", name), fmt::format("ended({})", name), name + "@start"});
  }
  return names;
}

std::vector<std::string> definitions_in(const Catalog& catalog) {
  std::vector<std::string> names = instance_names(catalog);
  for (const Family& family : catalog.families) {
    if (!catalog.is_of_operator(family.name)) names.push_back(catalog.kinds[family.kind].name);
  }
  make_set(names);
  return names;
}

}  // namespace ravel::manifold
