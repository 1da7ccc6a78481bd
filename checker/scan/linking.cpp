#include "checker/scan/linking.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <tuple>

#include "semantics/core/terms/resources.hpp"

namespace ravel::scan {
namespace {

// How many folders one must leave and enter to get from one file to the other.
std::ptrdiff_t folders_between(const Unit& one, const Unit& other) {
  const std::string &a = one.identity, &b = other.identity;
  const auto [rest_of_a, rest_of_b] = std::ranges::mismatch(a, b);
  return std::count(rest_of_a, a.end(), '/') + std::count(rest_of_b, b.end(), '/');
}

bool is_named_after(const Unit& unit, const std::string& name) {
  const auto letters = [](std::string text) {
    std::erase_if(text, [](char c) { return c == '_' || c == '-'; });
    for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return text;
  };
  return letters(std::filesystem::path(unit.path).stem()) == letters(name);
}

}  // namespace

struct Linker::Attempt {
  const Unit& main;
  std::set<const Unit*> taken = {};
  Linked linked = {};
};

Linker::Linker(std::span<const Unit> units) {
  // A file that another includes is read with that one, whose outline has its names.
  std::set<std::string> included;
  for (const Unit& unit : units) included.insert(unit.included.begin(), unit.included.end());
  for (const Unit& unit : units) {
    if (included.contains(unit.identity)) continue;
    for (const std::string& name : unit.outline.provides) providers_[name].push_back(&unit);
  }
}

Linked Linker::link(const Unit& main) const {
  Attempt attempt{main};
  add(main, attempt);
  if (!main.language->declares_before_use) std::ranges::reverse(attempt.linked.units);
  return std::move(attempt.linked);
}

void Linker::add(const Unit& unit, Attempt& attempt) const {
  check_resources();
  if (!attempt.taken.insert(&unit).second) return;
  for (const bool is_needed : {true, false}) {
    for (const std::string& name : is_needed ? unit.outline.needs : unit.outline.mentions) {
      if (const Unit* other = provider(name, unit, is_needed, attempt)) add(*other, attempt);
    }
  }
  attempt.linked.units.push_back(&unit);
}

const Unit* Linker::provider(const std::string& name, const Unit& user, bool is_needed, Attempt& attempt) const {
  const auto found = providers_.find(name);
  if (found == providers_.end() || user.outline.provides.contains(name)) return nullptr;
  std::vector<const Unit*> candidates = found->second;
  std::erase_if(candidates, [&](const Unit* each) {
    return each->language != user.language ||
           (!is_needed && (each->outline.starts || folders_between(*each, user) != 0));
  });
  if (candidates.empty()) return nullptr;
  const auto remoteness = [&](const Unit* each) {
    return std::tuple(!attempt.taken.contains(each), each->outline.starts, folders_between(*each, user),
                      folders_between(*each, attempt.main), !is_named_after(*each, name));
  };
  std::ranges::stable_sort(candidates, {}, remoteness);
  const Unit* best = candidates.front();
  if (!attempt.taken.contains(best) && candidates.size() > 1 && remoteness(best) == remoteness(candidates[1])) {
    attempt.linked.guesses.push_back(
        fmt::format("'{}' was taken from '{}', though '{}' has it too; --together lets you name the files", name,
                    best->path, candidates[1]->path));
  }
  return best;
}

}  // namespace ravel::scan
