#include "cli/languages.hpp"

#include <algorithm>

#include "semantics/cml/language.hpp"
#include "semantics/core/text/text.hpp"
#include "semantics/esterel/language.hpp"
#include "semantics/manifold/language.hpp"
#include "semantics/toolbus/language.hpp"

namespace ravel::cli {

const std::vector<const Language*>& languages() {
  static const std::vector<const Language*> all = {
      // A row for each language.
      &toolbus::language(),
      &cml::language(),
      &esterel::language(),
      &manifold::language(),
  };
  return all;
}

const Language* language_named(std::string_view name) {
  const auto found = std::ranges::find(languages(), name, &Language::name);
  return found == languages().end() ? nullptr : *found;
}

const Language* language_of_file(const std::string& path) {
  for (const Language* language : languages()) {
    for (const std::string_view extension : language->extensions) {
      if (has_extension(path, extension)) return language;
    }
  }
  return nullptr;
}

}  // namespace ravel::cli
