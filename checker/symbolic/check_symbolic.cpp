#include "checker/symbolic/check_symbolic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "checker/symbolic/vacuity_checks.hpp"
#include "checker/symbolic/invariant_text.hpp"
#include "checker/symbolic/prover.hpp"
#include "explorer/runtime/watchdog.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::symbolic {
namespace {

std::string proof_note(const Knowledge& known) {
  if (known.status == Knowledge::Status::no_path) return "proved: no feasible path through an instant leads to it";
  if (known.status == Knowledge::Status::by_induction) {
    return fmt::format("proved by k-induction, with k = {}", known.induction);
  }
  if (known.status == Knowledge::Status::by_facts) return "proved by an invariant of equations and ranges";
  return "proved by an invariant from the Horn-clause engine";
}

std::string doubt_note(const Knowledge& known) {
  const std::string instants = counted(known.searched, "instant");
  if (known.lacks_replay) return "Z3's traces need integers that a concrete run cannot hold";
  if (known.is_reachable) return fmt::format("there is a trace, but it is longer than {}", instants);
  if (known.searched == 0) return "no trace and no proof";
  return fmt::format("no trace within {}, and no proof", instants);
}

class SymbolicChecker {
 public:
  SymbolicChecker(const Model& model, const CheckRequest& request, const SymbolicOptions& options)
      : model_(model),
        request_(request),
        options_(options),
        prover_(model, list_checks(),
                {options.depth, request.search.timeout > 0, request.keep_going, request.search.max_states}) {}

  SymbolicReport run() && {
    const Doubts doubts(prover_.system(), request_);
    prove();
    result_.report.warnings = doubts.warnings();
    for (std::size_t target = 0; target < checks_.size(); ++target) conclude(target);
    SearchSummary& search = result_.report.search;
    search.complete = search.limits.empty() &&
                      std::ranges::count(result_.report.checks, Verdict::inconclusive, &CheckResult::verdict) == 0;
    return std::move(result_);
  }

 private:
  std::vector<Target> list_checks() {
    std::vector<Target> targets;
    const auto add = [&](std::string_view name, const std::optional<Target>& target) {
      CheckResult& check = result_.report.checks.emplace_back(CheckResult{std::string(name)});
      if (!target) {
        check.note = "--symbolic decides causality, error, 'always F' and 'reachable F'; leave it out for this one";
        return;
      }
      checks_.push_back(result_.report.checks.size() - 1);
      targets.push_back(*target);
    };
    for (const BuiltIn check : request_.built_ins) add(name_of(check), target_of(check));
    for (const Property& property : request_.specification.properties) add(property.name, target_of(property));
    return targets;
  }

  void prove() {
    SearchSummary& search = result_.report.search;
    const Watchdog watchdog(request_.search, [this] {
      const std::lock_guard lock(progress_mutex_);
      return progress_;
    });
    try {
      prover_.run([this] { note_progress(); });
    } catch (const ResourceExhausted& exhausted) {
      search.limits.emplace_back(exhausted.what());
    } catch (const z3::exception& failure) {
      search.limits.push_back(stop_reason() != nullptr ? stop_reason() : fmt::format("Z3 gave up: {}", failure.msg()));
    }
    was_cut_short_ = !search.limits.empty();
    note_progress();
    static_cast<Progress&>(search) = watchdog.progress();
  }

  void note_progress() {
    const std::lock_guard lock(progress_mutex_);
    progress_.states = prover_.system().locations().size();
    progress_.transitions = prover_.system().transition_count();
    for (const Knowledge& known : prover_.knowledge()) {
      progress_.depth = std::max<std::uint64_t>(progress_.depth, known.searched);
    }
  }

  void conclude(std::size_t target) {
    const Knowledge& known = prover_.knowledge()[target];
    CheckResult& check = result_.report.checks[checks_[target]];
    const Verdict if_hit = prover_.system().target(target).verdict_if_hit();
    if (known.status == Knowledge::Status::open) {
      leave_open(known, check);
    } else if (known.status == Knowledge::Status::hit) {
      check = {check.name, if_hit, known.trace, {}, "found by bounded model checking, and replayed"};
    } else {
      check.verdict = if_hit == Verdict::holds ? Verdict::violated : Verdict::holds;
      check.note = (if_hit == Verdict::holds ? "no run reaches it; " : "") + proof_note(known);
      if (prover_.system().target(target).kind == Target::Kind::error) check.note += "; overflow is not checked";
    }
    try {
      if (known.status == Knowledge::Status::by_clauses || known.status == Knowledge::Status::by_facts) {
        result_.invariants[check.name] = describe_invariant(model_, prover_.system(), known.clauses->invariant());
      }
      if (options_.wants_queries) result_.queries += prover_.queries(target, check.name);
    } catch (const z3::exception&) {
      if (!was_cut_short_) throw;  // an interrupted context may refuse further work, and the verdict stands without it
    }
  }

  void leave_open(const Knowledge& known, CheckResult& check) {
    if (!request_.keep_going && prover_.has_violation()) {
      check.note = "the search ended at the first violation; --keep-going decides every check";
      return;
    }
    check.note = doubt_note(known);
    if (was_cut_short_) return;
    const std::string limit = known.searched == options_.depth ? "the longest trace was tried (--depth)"
                                                               : "Z3's usual effort was spent; --timeout allows more";
    std::vector<std::string>& limits = result_.report.search.limits;
    if (std::ranges::count(limits, limit) == 0) limits.push_back(limit);
  }

  const Model& model_;
  const CheckRequest& request_;
  const SymbolicOptions& options_;
  SymbolicReport result_;
  std::vector<std::size_t> checks_;  // by target
  Prover prover_;
  bool was_cut_short_ = false;
  std::mutex progress_mutex_;
  Progress progress_;
};

}  // namespace

SymbolicReport check_symbolic(const Model& model, const CheckRequest& request, const SymbolicOptions& options) {
  return SymbolicChecker(model, request, options).run();
}

std::string solver_name() {
  unsigned major = 0;
  unsigned minor = 0;
  unsigned build = 0;
  unsigned revision = 0;
  Z3_get_version(&major, &minor, &build, &revision);
  return fmt::format("Z3 {}.{}.{}", major, minor, build);
}

}  // namespace ravel::symbolic
