#include "tests/fuzz/targets/targets.hpp"

#include <sstream>
#include <stdexcept>

#include "checker/equivalence/aut.hpp"
#include "checker/equivalence/equivalence.hpp"
#include "checker/equivalence/observation.hpp"
#include "checker/properties/specification.hpp"
#include "checker/traces/saved_trace.hpp"
#include "cli/instants/inputs.hpp"
#include "cli/languages.hpp"
#include "semantics/cml/machine/library.hpp"
#include "semantics/cml/syntax/parser.hpp"
#include "semantics/core/model/reactive.hpp"
#include "semantics/core/model/successors.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/preprocessor.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::fuzz {
namespace {

// One reading of some input. Its messages are rendered too, since a wrong span only shows there.
struct Reading {
  Sources sources;
  Diagnostics diagnostics;
  ModelOptions options;
  std::unique_ptr<const ModelBuilder> builder;

  std::unique_ptr<const Model> load(const std::string& name, std::string_view text) {
    const SourceFile* file = &sources.add(name, text);
    const Language& language = *cli::language_of_file(name);
    builder = language.load({{&file, 1}, options, sources, diagnostics});
    return diagnostics.has_errors() ? nullptr : builder->build({}, ReductionSet::all_of(language.reductions));
  }

  bool accepts(auto read) {
    try {
      read();
    } catch (const InputError& error) {
      diagnostics.add(error.diagnostic());
    } catch (const ResourceExhausted&) {
      return false;
    }
    for (const Diagnostic& diagnostic : diagnostics.sorted()) render(diagnostic, sources);
    return !diagnostics.has_errors();
  }
};

// What the static checks let through must not crash the rules.
void take_a_few_steps(const Model& model, const Sources& sources, std::size_t seed) {
  constexpr int steps = 12;
  for (const Span statement : model.statements()) sources.describe(statement);
  Configuration now = model.initial();
  for (int step = 0; step < steps; ++step) {
    const std::vector<Successor> all = successors(model, now);
    if (all.empty()) break;
    const Successor& taken = all[(seed + step) % all.size()];
    for (const Span source : taken.label.sources) sources.describe(source);
    now = taken.next;
  }
  model.view(without_halt_marker(now));
  model.unfinished(without_halt_marker(now));
}

bool read_model(const std::string& name, std::string_view bytes) {
  Reading reading;
  reading.options.by_language["max-calls"] = {"2000"};
  return reading.accepts([&] {
    if (const auto model = reading.load(name, bytes)) take_a_few_steps(*model, reading.sources, bytes.size());
  });
}

// Most mutants of a program do not parse, and need not wait for the whole library to be compiled.
bool read_standard_ml(std::string_view bytes) {
  Reading reading;
  const bool parses = reading.accepts([&] {
    cml::Tree tree;
    cml::Parser parser(tree);
    const SourceFile* fixities = cml::library_files(reading.sources, cml::Dialect::standard).front();
    parser.parse(*fixities);
    parser.parse(reading.sources.add("m.sml", bytes));
  });
  return parses && read_model("m.sml", bytes);
}

bool read_macros(std::string_view bytes) {
  Reading reading;
  return reading.accepts([&] {
    const SourceFile* file = &reading.sources.add("macros", bytes);
    const bool odd = bytes.size() % 2 == 1;
    const MappedText text = preprocess({&file, 1}, reading.sources, {}, {{"//", "%%"}, odd, odd});
    reading.sources.describe(text.origin(text.text().size() / 2, text.text().size()));
  });
}

bool read_properties(std::string_view bytes) {
  Reading reading;
  return reading.accepts([&] {
    reading.load("m.tb", "process P is let X : int, In : bool in X := 1 . snd-msg(a, X) endlet toolbus(P, P)");
    const SourceFile* file = &reading.sources.add("m.props", bytes);
    const Positions positions = bytes.size() % 2 == 0 ? Positions::instants : Positions::states_and_steps;
    read_specification({&file, 1}, *reading.builder, positions, reading.diagnostics);
  });
}

bool read_instants(std::string_view bytes) {
  Reading reading;
  return reading.accepts([&] {
    const auto model = reading.load("m.strl", R"(module M: input A, B, N : integer, F : double, T : string, Y : boolean;
                                                 sensor S : integer; output O; relation A # B; halt end module)");
    const Reactive& reactive = *as_reactive(*model);
    cli::InputParser parser(reactive);
    std::istringstream lines(decode(bytes));
    for (std::string line; std::getline(lines, line);) {
      try {
        for (const cli::InputCommand& command : parser.read_line(line)) {
          cli::signals_text(reactive, command.inputs);
          reactive.react(model->initial(), {command.inputs});
        }
      } catch (const cli::BadInput& bad) {
        reading.diagnostics.error({}, bad.message);
      }
    }
  });
}

bool read_trace(std::string_view bytes) {
  Reading reading;
  return reading.accepts([&] { to_json_text(parse_saved_trace("t.json", std::string(bytes), reading.sources)); });
}

bool read_graph(std::string_view bytes) {
  using equivalence::Equivalence;
  Reading reading;
  return reading.accepts([&] {
    equivalence::Hiding hiding(std::vector<std::string>{"b", "f(_, 1)"}, {}, reading.sources);
    const equivalence::Lts lts = equivalence::read_aut(reading.sources.add("g.aut", bytes));
    const equivalence::Lts seen = hide_actions(lts, {}, hiding);
    for (const Equivalence kind : {Equivalence::strong, Equivalence::branching, Equivalence::trace}) {
      if (!compare(seen, minimise(seen, kind), kind).equivalent) throw std::logic_error("minimising changed it");
      compare(lts, seen, kind);
    }
  });
}

std::map<std::string, Target> make_targets() {
  std::map<std::string, Target> all = {{"sml", read_standard_ml},  {"preprocessor", read_macros},
                                       {"props", read_properties}, {"esi", read_instants},
                                       {"trace", read_trace},      {"aut", read_graph}};
  for (const Language* language : cli::languages()) {
    for (const std::string_view extension : language->extensions) {
      all.emplace(extension.substr(1), std::bind_front(read_model, "m" + std::string(extension)));
    }
  }
  return all;
}

}  // namespace

const std::map<std::string, Target>& targets() {
  static const std::map<std::string, Target> all = make_targets();
  return all;
}

}  // namespace ravel::fuzz
