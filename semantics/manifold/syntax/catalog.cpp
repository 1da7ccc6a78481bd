#include "semantics/manifold/syntax/catalog.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/text.hpp"
#include "semantics/manifold/syntax/values.hpp"

namespace ravel::manifold {
namespace {

std::string name_of_referent(const Catalog& catalog, Term reference) {
  if (type_of(reference) == Type::event) return catalog.events[event_in(reference).name];
  return type_of(reference) == Type::port ? catalog.name_of(port_in(reference)) : catalog.name_of(owner_of(reference));
}

bool is_legible(char character) {
  return (character >= ' ' && character <= '~') || character == '\n' || character == '\t';
}

}  // namespace

std::optional<Index> Kind::port_named(std::string_view port) const {
  const auto found = std::ranges::find_if(
      ports, [&](const PortSpec& spec) { return spec.name == port && spec.direction <= PortSpec::Direction::out; });
  if (found == ports.end()) return std::nullopt;
  return static_cast<Index>(found - ports.begin());
}

Index Catalog::family(const std::string& name, Index kind, Span where) {
  const auto [named, is_new_name] = index_of_name.try_emplace(name, names.size());
  if (is_new_name) names.push_back(name);
  const auto [found, is_new] = index_of_family.try_emplace({named->second, kind}, families.size());
  if (is_new) families.push_back({named->second, kind, where});
  if (families.size() >= family_count) throw InputError(where, "this program names too many processes");
  return found->second;
}

std::optional<Index> Catalog::name_index(std::string_view name) const {
  const auto found = index_of_name.find(name);
  return found == index_of_name.end() ? std::nullopt : std::optional(found->second);
}

Index Catalog::add_site(Span where, std::string name) {
  sites.push_back({where, std::move(name)});
  return static_cast<Index>(sites.size() - 1);
}

bool Catalog::names_a_kind(Index name, bool (*is_wanted)(const Kind&)) const {
  return std::any_of(index_of_family.lower_bound({name, 0}), index_of_family.lower_bound({name + 1, 0}),
                     [&](const auto& each) { return is_wanted(kinds[each.first.second]); });
}

bool Catalog::may_be_silent(Index name) const {
  return names_a_kind(name, [](const Kind& kind) { return kind.is_silent; });
}

const PortSpec* Catalog::spec_of(PortId port) const {
  if (!is_instance(port.process)) return nullptr;
  const std::vector<PortSpec>& ports = kind_of(port.process).ports;
  return port.port < ports.size() ? &ports[port.port] : nullptr;
}

std::string Catalog::name_of(Pid id) const {
  if (!is_instance(id)) return id == self_process ? "self" : id == system_process ? "system" : "void";
  return instance_name(names[name_index_of(id)], ordinal_of(id) + 1);
}

std::string Catalog::name_of(PortId port) const {
  const PortSpec* spec = spec_of(port);
  const std::string_view standard = port.port == input_port ? "input" : port.port == output_port ? "output" : "error";
  return fmt::format("{}.{}", name_of(port.process), spec != nullptr ? spec->name : standard);
}

// Bits that spell no legible text are printed as binary digits.
std::string printed(const Catalog& catalog, Term value) {
  const Type type = type_of(value);
  if (type >= Type::process) {
    const Pid owner = owner_of(value);
    const Pid first = is_instance(owner) ? make_pid(family_of(owner), 0) : owner;
    return name_of_referent(catalog, value.with(0, Term::integer(first)));
  }
  if (!has_known_bits(value)) return to_text(value);
  const std::optional<std::string> text = text_in(value);
  const bool is_text = type != Type::bits || (text && std::ranges::all_of(*text, is_legible));
  return is_text ? *text : bits_in(value);
}

Term shown(const Catalog& catalog, Term value) {
  return type_of(value) >= Type::process ? Symbol("ref")(Term::constant(name_of_referent(catalog, value))) : value;
}

}  // namespace ravel::manifold
