#include "checker/symbolic/check_symbolic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "checker/symbolic/invariant_text.hpp"
#include "checker/symbolic/overflow.hpp"
#include "checker/symbolic/prover.hpp"
#include "checker/symbolic/vacuity_checks.hpp"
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

std::string inconclusive_note(const Knowledge& known) {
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
        limits_{options.depth, request.search.timeout > 0, request.keep_going, request.search.max_states},
        prover_(model, list_checks(), limits_) {}

  SymbolicReport run() && {
    const VacuityChecks vacuity(prover_.system(), request_);
    prove();
    result_.report.warnings = vacuity.warnings();
    result_.assumptions = as_symbolic(model_)->symbolic_assumptions();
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
      for (std::size_t target = 0; target < checks_.size(); ++target) {
        if (hangs_on_overflow(target))
          look_for_overflow(model_, limits_, overflow_question(), options_.wants_queries, overflow_);
      }
    } catch (const ResourceExhausted& exhausted) {
      search.limits.emplace_back(exhausted.what());
    } catch (const z3::exception& failure) {
      search.limits.push_back(stop_reason() != nullptr ? stop_reason() : fmt::format("Z3 gave up: {}", failure.msg()));
    }
    was_cut_short_ = !search.limits.empty();
    note_progress();
    static_cast<Progress&>(search) = watchdog.progress();
  }

  // Whether this is `error`, and is proved for mathematical integers only.
  bool hangs_on_overflow(std::size_t target) const {
    const Knowledge::Status status = prover_.knowledge()[target].status;
    return options_.looks_for_overflow && prover_.system().target(target).kind == Target::Kind::error &&
           status != Knowledge::Status::open && status != Knowledge::Status::hit &&
           !prover_.system().overflow_places().empty();
  }

  bool has_stopped_early() const { return !request_.keep_going && prover_.has_violation(); }

  OverflowQuestion overflow_question() const {
    if (has_stopped_early()) return OverflowQuestion::is_plainly_impossible;
    return options_.may_assume_no_remote_overflow ? OverflowQuestion::is_at_most_remote
                                                  : OverflowQuestion::is_impossible;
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
    }
    if (hangs_on_overflow(target)) conclude_overflow(check);
    const bool is_proved = check.verdict != Verdict::inconclusive && !check.trace;
    try {
      if (is_proved && (known.status == Knowledge::Status::by_clauses || known.status == Knowledge::Status::by_facts)) {
        result_.invariants[check.name] = describe_invariant(model_, prover_.system(), known.clauses->invariant());
      }
      if (options_.wants_queries) result_.queries += prover_.queries(target, check.name);
    } catch (const z3::exception&) {
      if (!was_cut_short_) throw;  // an interrupted context may refuse further work, and the verdict stands without it
    }
  }

  void conclude_overflow(CheckResult& check) {
    using enum OverflowFinding::Status;
    result_.queries += overflow_.queries;
    if (overflow_.status == impossible) return;
    if (overflow_.status == found && !has_stopped_early()) {
      check = {check.name, Verdict::violated, overflow_.trace, {}, "found by bounded model checking, and replayed"};
      return;
    }
    if (overflow_.status == remote) {
      check.note += "; no overflow is assumed";
      result_.assumptions.push_back(
          fmt::format("no integer overflows. That is proved for runs of up to {0} instants with inputs in -{1}..{1}",
                      *ordinary_runs.instants, ordinary_runs.magnitude));
      return warn_of_overflow(
          "this may overflow with large inputs or in a very long run; --checks error does not assume otherwise");
    }
    check.verdict = Verdict::inconclusive;
    leave_open({.searched = overflow_.searched}, check);
    if (has_stopped_early()) return;
    check.note = "an integer may overflow: " + check.note;
    warn_of_overflow("this may overflow");
  }

  void warn_of_overflow(const std::string& text) {
    if (overflow_.trace) {
      result_.report.warnings.push_back(
          {Diagnostic::Severity::warning, overflow_.trace->steps.back().fault->where, text});
      return;
    }
    for (const Span where : overflow_.places)
      result_.report.warnings.push_back({Diagnostic::Severity::warning, where, text});
  }

  void leave_open(const Knowledge& known, CheckResult& check) {
    if (has_stopped_early()) {
      check.note = "the search ended at the first violation; --keep-going decides every check";
      return;
    }
    check.note = inconclusive_note(known);
    if (was_cut_short_) return;
    const std::string limit = known.searched == options_.depth ? "the longest trace was tried (--depth)"
                                                               : "Z3's usual effort was spent; --timeout allows more";
    std::vector<std::string>& limits = result_.report.search.limits;
    if (std::ranges::count(limits, limit) == 0) limits.push_back(limit);
  }

  const Model& model_;
  const CheckRequest& request_;
  const SymbolicOptions& options_;
  ProverLimits limits_;
  SymbolicReport result_;
  std::vector<std::size_t> checks_;  // by target
  Prover prover_;
  OverflowFinding overflow_;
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
