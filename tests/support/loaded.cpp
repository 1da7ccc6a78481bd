#include "tests/support/loaded.hpp"

#include <cstdlib>
#include <functional>
#include <stdexcept>

namespace ravel::testing {
namespace {

Loaded load_source(const Language& language, const ModelOptions& options,
                   const std::function<const SourceFile&(Sources&)>& read) {
  Loaded loaded{.language = &language};
  Diagnostics diagnostics;
  try {
    const SourceFile* file = &read(*loaded.sources);
    loaded.builder = language.load({{&file, 1}, options, *loaded.sources, diagnostics});
  } catch (const InputError& error) {
    diagnostics.add(error.diagnostic());
  }
  if (diagnostics.has_errors()) loaded.builder.reset();
  if (loaded.builder) loaded.model = loaded.observing({.output = true});
  for (const Diagnostic& each : diagnostics.sorted()) loaded.messages += render(each, *loaded.sources);
  return loaded;
}

Loaded without_errors(Loaded loaded) {
  if (!loaded.model) throw std::runtime_error(loaded.messages);
  return loaded;
}

}  // namespace

Loaded try_load(const Language& language, std::string_view text, const ModelOptions& options, std::string name) {
  if (name.empty()) name = "model" + std::string(language.extensions.front());
  return load_source(language, options, [&](Sources& sources) -> auto& { return sources.add(name, text); });
}

Loaded load(const Language& language, std::string_view text, const ModelOptions& options, std::string name) {
  return without_errors(try_load(language, text, options, std::move(name)));
}

Loaded load_file(const Language& language, const std::string& path, const ModelOptions& options) {
  return without_errors(load_source(language, options, [&](Sources& sources) -> auto& { return sources.read(path); }));
}

std::string project_path(std::string_view relative) { return RAVEL_PROJECT_ROOT "/" + std::string(relative); }

unsigned seed_count(unsigned usual) {
  const char* scale = std::getenv("RAVEL_TEST_SCALE");
  return scale == nullptr ? usual : usual * static_cast<unsigned>(std::stoul(scale));
}

}  // namespace ravel::testing
