#include "cli/traces/trace_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <random>

#include "checker/traces/replay.hpp"
#include "cli/io/large_file.hpp"
#include "cli/languages.hpp"
#include "cli/reduction_flags.hpp"

namespace ravel::cli {

std::uint64_t seed_from(const Arguments& arguments) {
  const auto given = arguments.number("seed");
  return given ? *given : std::random_device()() % 1'000'000;
}

SavedTrace read_saved_trace(const std::string& path, Sources& sources) {
  constexpr std::size_t most_gibibytes = 1;
  return parse_saved_trace(path, read_large_file(path, most_gibibytes), sources);
}

Program load_model_for(Invocation& invocation, const SavedTrace& saved) {
  const Arguments& arguments = invocation.arguments;
  const Language* language = language_named(saved.language);
  if (language == nullptr) refuse(fmt::format("the trace is of '{}', a language that Ravel lacks", saved.language));
  if (arguments.has("language") || std::ranges::any_of(arguments.operands, language_of_file)) {
    const Language& given = choose_language(arguments, arguments.operands);
    // The extension may be one that --language overruled when the trace was made.
    if (&given != language && (arguments.has("language") || saved.files != arguments.operands)) {
      refuse(fmt::format("the trace is of {}, and this model is {}", saved.language, given.name));
    }
  }
  const auto load = [&](Format1Options implied) {
    const ModelOptions options = with_format_1_options(*language, implied, saved.options);
    Program program =
        load_program(invocation.sources, *language, arguments.operands, model_options(arguments, *language, options));
    build_as_saved(program, saved, chosen_reductions(arguments, *language, false));
    return program;
  };
  if (saved.format != 1) return load(Format1Options::none);
  // A stepper may run the checker, so the corrected rules are preferred wherever they have this run too.
  Program corrected = load(Format1Options::assumptions);
  if (!had_wrong_rules_in_format_1(*language) || !replay(corrected, saved).failure) return corrected;
  return load(Format1Options::all);
}

std::vector<Remark> notes_on_failure(const SavedTrace& saved) {
  if (saved.format == trace_format) return {};
  return {{{},
           "an earlier release saved this trace. If the model is as it was then, a rule has been corrected since, and "
           "the model does not have this run"}};
}

}  // namespace ravel::cli
