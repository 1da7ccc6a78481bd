#include "tests/support/reduction_laws.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <random>
#include <stdexcept>

#include "checker/safety/outcomes.hpp"
#include "semantics/core/model/patterns.hpp"
#include "semantics/core/model/waiting.hpp"
#include "semantics/core/text/text.hpp"
#include "tests/support/asking.hpp"
#include "tests/support/random_formulas.hpp"
#include "tests/support/reference_explorer.hpp"

namespace ravel::testing {
namespace {

// Which reductions are on. The mode without a name is --exact.
struct Mode {
  std::string name;
  ReductionSet reductions;
  bool reduces_orders = false;
};

Mode default_mode(const Language& language) { return {"by default", ReductionSet::all_of(language.reductions), true}; }

// Each reduction alone, all together, those of --no-reduce, and all but one that the seed picks.
std::vector<Mode> modes_of(const Language& language, unsigned seed) {
  const ReductionSet all = ReductionSet::all_of(language.reductions);
  std::vector<Mode> modes{default_mode(language),
                          {"with --no-reduce", ReductionSet::keeping_the_graph(language.reductions)},
                          {"with partial-order alone", {}, true}};
  for (const Reduction& each : language.reductions) {
    modes.push_back({fmt::format("with {} alone", each.name), {{std::string(each.name)}}});
  }
  if (language.reductions.empty()) return modes;
  const std::string_view left_out = language.reductions[seed % language.reductions.size()].name;
  modes.push_back({fmt::format("without {}", left_out), all.without(left_out), true});
  return modes;
}

struct Query {
  std::vector<BuiltIn> built_ins = {};
  std::string properties = {};  // as in a file
  Fairness fairness = Fairness::none;
};

struct Decision {
  CheckReport report;
  std::vector<std::string> at_work;
};

Term with_parts_left_open(Term event, std::mt19937& random) {
  Terms parts(event.args());
  for (Term& part : parts) part = random() % 3 == 0 ? wildcard() : with_parts_left_open(part, random);
  return parts.empty() ? event : event.with_args(parts);
}

// Whether a run of the rules is sure to need as many steps as this trace of a reduced model has, and no more.
bool keeps_lengths(const Trace& trace) {
  return !trace.loop &&
         std::ranges::none_of(trace.steps, [](const Successor& step) { return step.label.duration != 0; });
}

class LawTrial {
 public:
  LawTrial(const Language& language, const LawProgram& program, ReductionLaws::Counts& counts)
      : language_(language),
        program_(program),
        counts_(counts),
        loaded_(load(language, program.text, program.options, program.file_name)),
        modes_(modes_of(language, program.seed)),
        random_(program.seed) {}

  void run() {
    const std::vector<BuiltIn> safety{BuiltIn::deadlock, BuiltIn::error, BuiltIn::causality};
    std::vector<Query> queries{{safety}};
    if (language_.positions != Positions::instants) queries.push_back({{BuiltIn::partial_deadlock, BuiltIn::livelock}});
    if (language_.positions != Positions::instants) queries.push_back({{BuiltIn::hang, BuiltIn::failure}});
    Query all{{BuiltIn::partial_deadlock, BuiltIn::livelock, BuiltIn::hang, BuiltIn::failure},
              {},
              static_cast<Fairness>(random_() % 3)};
    all.built_ins.insert(all.built_ins.end(), safety.begin(), safety.end());
    for (const std::string& formula : formulas()) {
      queries.push_back({{}, fmt::format("p{}: {}\n", queries.size(), formula), all.fairness});
      all.properties += queries.back().properties;
    }
    const Decision together = decide(loaded_, all, modes_.front());
    const Decision without_more_checks = decide(loaded_, {safety, all.properties, all.fairness}, modes_.front());
    std::optional<Loaded> padded;
    if (!program_.with_dead_code.empty()) {
      padded = load(language_, program_.with_dead_code, program_.options, program_.file_name);
      ++counts_.with_dead_code;
    }
    for (const Query& query : queries) {
      const Decision usual = require_first_law(query);
      require_same(usual, together, query, "beside every check and\n" + all.properties);
      require_same(usual, without_more_checks, query, "beside\n" + all.properties);
      if (padded) require_same(usual, decide(*padded, query, modes_.front()), query, "with dead code");
    }
    require_same_outcomes();
    require_hangs_to_agree();
  }

 private:
  std::vector<std::string> formulas() {
    constexpr std::size_t states_sampled = 200;
    std::vector<std::string> atoms = program_.state_atoms;
    std::set<Term, CanonicalOrder> events;
    for (const auto& state : reference_search(*loaded_.exact({.output = true}), states_sampled).states) {
      for (const auto& edge : state.edges) events.insert(edge.label.events.begin(), edge.label.events.end());
    }
    for (const Term event : events) {
      // An event may show a name that no pattern can spell.
      const std::string atom = "{" + to_text(with_parts_left_open(event, random_)) + "}";
      if (!try_ask(*loaded_.builder, "p: reachable " + atom, language_.positions).has_errors) atoms.push_back(atom);
    }
    std::vector<std::string> all = program_.properties;
    for (unsigned count = 0; count < program_.random_properties && !atoms.empty(); ++count) {
      all.push_back(random_property(atoms, language_.positions, random_));
    }
    return all;
  }

  SearchOptions options_of(const Mode& mode) const {
    return {.threads = 1,
            .reduce = mode.reduces_orders,
            .max_states = program_.max_states,
            .uses_sleep_sets = !mode.name.empty()};
  }

  Decision decide(const Loaded& loaded, const Query& query, const Mode& mode) const {
    Asked asked = ask(*loaded.builder, query.properties, language_.positions);
    CheckRequest& request = asked.request;
    request.built_ins = query.built_ins;
    request.fairness = query.fairness;
    request.keep_going = true;
    request.search = options_of(mode);
    request.specification.observed.may_block = program_.may_block;
    const std::unique_ptr<const Model> model = loaded.builder->build(observed_by(request), mode.reductions);
    Decision decision{check(*model, request), {}};
    for (const std::string_view name : model->reductions()) {
      if (!mode.reductions.names.contains(name)) throw std::logic_error(fmt::format("{} is on {}", name, mode.name));
      decision.at_work.emplace_back(name);
    }
    return decision;
  }

  // Returns the default's decision.
  Decision require_first_law(const Query& query) {
    const CheckReport exact = decide(loaded_, query, {}).report;
    std::optional<Decision> usual;
    for (const Mode& mode : modes_) {
      Decision reduced = decide(loaded_, query, mode);
      for (std::size_t index = 0; index < exact.checks.size(); ++index) {
        if (agree(exact, reduced, index)) continue;
        throw std::logic_error(fmt::format("{} is {} by the rules, and {} {}\n{}", exact.checks[index].name,
                                           name_of(exact.checks[index].verdict),
                                           name_of(reduced.report.checks[index].verdict), mode.name, text_of(query)));
      }
      if (!usual) usual = std::move(reduced);
    }
    return std::move(*usual);
  }

  bool agree(const CheckReport& exact, const Decision& reduced, std::size_t index) {
    const CheckResult& theirs = reduced.report.checks[index];
    const Verdict verdict = exact.checks[index].verdict;
    if (theirs.verdict == Verdict::inconclusive) {
      ++counts_.not_compared;
      return true;
    }
    if (verdict != Verdict::inconclusive) {
      ++counts_.compared;
      for (const std::string& name : reduced.at_work) ++counts_.by_reduction[name];
      return theirs.verdict == verdict;
    }
    // To their depth the rules have no counterexample or witness, so the reduced model must have none that short.
    ++counts_.compared_to_a_depth;
    // A hang shows only once all that follows it has been searched.
    const bool is_decided_on_the_way = theirs.note.empty() && theirs.name != name_of(BuiltIn::hang) &&
                                       exact.search.limits.size() == 1 &&
                                       exact.search.limits[0].find("--max-states") != std::string::npos;
    const bool merges_steps = std::ranges::any_of(language_.reductions, [&](const Reduction& each) {
      return each.keeps != Reduction::Keeps::graph && std::ranges::count(reduced.at_work, each.name) != 0;
    });
    return !theirs.trace || !is_decided_on_the_way || merges_steps || !keeps_lengths(*theirs.trace) ||
           theirs.trace->steps.size() + 1 >= exact.search.depth;
  }

  static std::string text_of(const Query& query) {
    constexpr std::array<std::string_view, 3> words{"no", "weak", "strong"};
    if (query.properties.empty()) return {};
    return fmt::format("under {} fairness, {}", words[static_cast<std::size_t>(query.fairness)], query.properties);
  }

  static void require_same(const Decision& alone, const Decision& with_more, const Query& query,
                           const std::string& change) {
    for (const CheckResult& one : alone.report.checks) {
      const auto other = std::ranges::find(with_more.report.checks, one.name, &CheckResult::name);
      if (other == with_more.report.checks.end() || one.verdict == other->verdict) continue;
      if (one.verdict == Verdict::inconclusive || other->verdict == Verdict::inconclusive) continue;
      throw std::logic_error(fmt::format("{} is {} alone, and {} {}\n{}", one.name, name_of(one.verdict),
                                         name_of(other->verdict), change, text_of(query)));
    }
  }

  void require_hangs_to_agree() {
    const auto model = loaded_.observing({.hangs = true});
    if (as_waiting(*model) == nullptr) return;
    const ::testing::AssertionResult agreed = hangs_agree(*model, counts_.hangs, program_.max_states);
    if (!agreed) throw std::logic_error(agreed.message());
  }

  // Every outcome that a search has found is real, even if a limit ended it.
  void require_same_outcomes() {
    const auto outcomes = [&](const Mode& mode) {
      const auto model = loaded_.builder->build({.may_block = program_.may_block, .output = true}, mode.reductions);
      return find_outcomes(*model, options_of(mode), program_.may_block);
    };
    const OutcomeReport exact = outcomes({});
    for (const Mode& mode : modes_) {
      const OutcomeReport reduced = outcomes(mode);
      if (reduced.search.complete && !std::ranges::includes(reduced.outcomes, exact.outcomes)) {
        throw std::logic_error("an outcome of the rules is lost " + mode.name);
      }
      if (exact.search.complete && !std::ranges::includes(exact.outcomes, reduced.outcomes)) {
        throw std::logic_error("there is an outcome that the rules lack " + mode.name);
      }
    }
  }

  const Language& language_;
  const LawProgram& program_;
  ReductionLaws::Counts& counts_;
  const Loaded loaded_;
  const std::vector<Mode> modes_;
  std::mt19937 random_;
};

}  // namespace

::testing::AssertionResult ReductionLaws::hold_for(const LawProgram& program) {
  try {
    LawTrial(language_, program, counts_).run();
    return ::testing::AssertionSuccess();
  } catch (const std::exception& problem) {
    return ::testing::AssertionFailure() << problem.what() << "\nseed " << program.seed << ":\n" << program.text;
  }
}

::testing::AssertionResult ReductionLaws::enough_was_compared(const std::vector<std::string>& except) const {
  const unsigned others = counts_.compared_to_a_depth + counts_.not_compared;
  if (counts_.compared == 0 || counts_.compared < others) {
    return ::testing::AssertionFailure() << counts_.compared << " verdicts were compared, and " << others
                                         << " met a limit";
  }
  for (const Reduction& each : language_.reductions) {
    const std::string name(each.name);
    if (counts_.by_reduction.contains(name) || std::ranges::count(except, name) != 0) continue;
    return ::testing::AssertionFailure() << "no verdict was compared with " << name << " at work";
  }
  if (counts_.with_dead_code == 0) return ::testing::AssertionFailure() << "no program was given dead code";
  return ::testing::AssertionSuccess();
}

}  // namespace ravel::testing
