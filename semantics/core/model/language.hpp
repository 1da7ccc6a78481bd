// What a language tells the command line of itself. Each has a function `const Language& language()`.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "semantics/core/model/builder.hpp"
#include "semantics/core/model/options.hpp"
#include "semantics/core/model/outline.hpp"
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/source.hpp"

namespace ravel {

struct Rule {
  std::string_view name;   // the paper's, without blanks: "msg-trans"
  std::string_view place;  // in the paper: "6.4"; empty for a rule that the paper lacks
  std::string_view summary;
};

enum class Fairness : std::uint8_t { none, weak, strong };

// How a run is read by properties.
enum class Positions : std::uint8_t {
  states_and_steps,
  instants,  // each step is one position, states are none, and `next` is allowed
};

// How a run is drawn.
enum class Diagram : std::uint8_t { sequence, waveform, network };

struct LoadRequest {
  std::span<const SourceFile* const> files;  // several files form one model
  const ModelOptions& options;
  Sources& sources;  // outlives the builder
  Diagnostics& diagnostics;
};

struct Language {
  std::string_view name;                     // for --language and reports: "toolbus"
  std::vector<std::string_view> extensions;  // ".tb"
  std::vector<OptionSpec> options;
  std::span<const Rule> rules;
  std::span<const Reduction> reductions = {};
  // Parses and checks. On bad input it throws InputError, or adds errors to the diagnostics and may return null.
  std::unique_ptr<const ModelBuilder> (*load)(const LoadRequest& request);
  std::string_view default_checks = "deadlock,error";
  Fairness default_fairness = Fairness::none;
  Positions positions = Positions::states_and_steps;
  Diagram diagram = Diagram::sequence;
  // The flags among `options` that traces and pins of format 1 were made under, without saying so.
  std::vector<std::string_view> format_1_options = {};
  // For `ravel scan`, which without it takes each file for a program. It takes any text, and throws no InputError.
  Outline (*outline)(const SourceFile& file) = nullptr;
  // Whether a file must be given after those whose names it uses. If not, the main file comes first.
  bool declares_before_use = false;
  // Of files that list the parts of a program, which Ravel does not read: ".cm".
  std::vector<std::string_view> project_extensions = {};
};

}  // namespace ravel
