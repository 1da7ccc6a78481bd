#include "cli/search_flags.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "cli/io/console.hpp"
#include "cli/io/counts.hpp"

namespace ravel::cli {
namespace {

constexpr std::uint64_t most_threads = 1024;
constexpr std::array<std::string_view, 3> fairness_words = {"none", "weak", "strong"};

std::vector<BuiltIn> read_checks(std::string_view list) {
  std::vector<BuiltIn> checks;
  if (list == "none") return checks;
  for (const std::string& name : comma_separated(list)) {
    const auto check = static_cast<BuiltIn>(choose("checks", name, built_in_names));
    if (std::ranges::count(checks, check) == 0) checks.push_back(check);
  }
  return checks;
}

}  // namespace

OptionGroup search_option_group(bool with_reduction) {
  std::vector<Option> options = {
      {"threads", "N", "Default: every core."},
      {"max-states", "N", "Give up after this many states."},
      {"max-memory", "SIZE", "Give up at this much memory, as in 512M or 4G. Default: most of what is allowed."},
      {"timeout", "TIME", "Give up after this long, as in 30 (seconds), 5m or 2h."},
  };
  if (with_reduction) options.push_back({"verify-reduction", "", ""});
  return {"The search", std::move(options)};
}

SearchOptions search_options(const Arguments& arguments) {
  return {
      .threads = static_cast<unsigned>(arguments.number("threads", 1, most_threads).value_or(0)),
      .reduce = wants_partial_order_reduction(arguments),
      .verify_reduction = arguments.has("verify-reduction"),
      .max_states = arguments.number("max-states", 1).value_or(0),
      .max_memory = arguments.bytes("max-memory").value_or(0),
      .timeout = arguments.seconds("timeout").value_or(0),
      .uses_sleep_sets = !arguments.has("exact"),
      .on_progress = [](const Progress& progress) { show_status(progress_text(progress)); },
  };
}

OptionGroup check_option_group() {
  const std::string names = joined({built_in_names.begin(), built_in_names.end()});
  return {"Checks",
          {
              {"checks", "LIST",
               fmt::format("Any of {}; or none. Default: deadlock,error, and for Esterel causality,error.", names)},
              {"fairness", "none|weak|strong", "For temporal properties. Default: none, and for CML strong."},
              {"keep-going", "", "Decide every check. By default the first violation ends the search."},
          }};
}

CheckRequest check_request(const Arguments& arguments, const Program& program) {
  const Language& language = *program.language;
  const auto fairness = arguments.choice("fairness", fairness_words);
  const std::string checks = joined(arguments.all("checks"), ",");
  return {
      .built_ins = read_checks(arguments.has("checks") ? checks : language.default_checks),
      .specification = program.specification,
      .fairness = fairness ? static_cast<Fairness>(*fairness) : language.default_fairness,
      .positions = language.positions,
      .keep_going = arguments.has("keep-going"),
      .search = search_options(arguments),
  };
}

OptionGroup hunt_option_group() {
  return {"Hunting",
          {
              {"hunt", "", "Make random runs only, for a few seconds or until --timeout. They can prove nothing."},
              {"seed", "N", "For the random runs, with or without --hunt. Default: 1."},
          }};
}

void add_hunting(const Arguments& arguments, CheckRequest& request) {
  request.seed = arguments.number("seed").value_or(request.seed);
  request.hunting = wants_hunting(arguments) ? Hunting::light : Hunting::off;
  if (!arguments.has("hunt")) return;
  if (arguments.has("symbolic")) refuse("--hunt and --symbolic are two ways to check; give one");
  if (request.hunting == Hunting::off) refuse("--hunt cannot go with --no-reduce, --exact or --without hunting");
  request.hunting = Hunting::only;
}

Exit exit_for(Verdict verdict) {
  if (verdict == Verdict::inconclusive) return Exit::inconclusive;
  return verdict == Verdict::holds ? Exit::success : Exit::violated;
}

}  // namespace ravel::cli
