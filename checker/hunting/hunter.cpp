#include "checker/hunting/hunter.hpp"

#include <algorithm>

#include "checker/verification_run.hpp"

namespace ravel {
namespace {

constexpr Work least_search_to_join_heavily = 1'000'000;
constexpr Work search_for_each_light_unit = 10;
constexpr Work work_of_hunts_alone = 100'000'000;  // if no limit is given

// Once there is a finding, a request that collects waits this long for another, or twice as long as for the last.
constexpr Work least_patience = 20'000'000;

constexpr Work allowance_for_shrinking = 20'000'000;

bool is_tolerated(const CheckResult& result) {
  if (!result.trace || result.trace->steps.empty()) return false;
  const std::optional<Fault>& fault = result.trace->steps.back().fault;
  return fault && fault->tolerated && result.places == std::vector{fault->where};
}

}  // namespace

Hunter::Hunter(const Model& model, const CheckRequest& request, const Configuration& start)
    : request_(request),
      plan_(model, request),
      known_(request),
      hunts_(model, start, request.search, request.seed,
             [this]() -> Lookout& { return lookouts_.emplace_back(plan_, known_, bags_); }) {
  plan_.notes_coverage = request.collects;
}

bool Hunter::advance() {
  const SearchOptions& limits = request_.search;
  Progress counts;
  add_counts(counts);
  const bool has_a_limit = limits.timeout > 0 || limits.max_states != 0;
  if (has_a_limit ? limits.max_states != 0 && counts.steps_of_runs + counts.runs >= limits.max_states
                  : work() >= work_of_hunts_alone) {
    return false;
  }
  run_round();
  return true;
}

Work Hunter::next_due() const {
  return (work() + hunts_.work_of_the_next_round()) *
         (request_.hunting == Hunting::light ? search_for_each_light_unit : 1);
}

bool Hunter::has_answers_by(const Effort& effort) {
  const bool is_light = request_.hunting == Hunting::light;
  search_work_ = effort.done;
  if (request_.hunting == Hunting::off || (!request_.collects && !answered_at_ && known_.are_all_decided()))
    return false;
  if (!effort.is_bound_to_reach(is_light ? work_of_a_small_search : least_search_to_join_heavily)) return false;
  while (!answered_at_ && next_due() <= effort.done) {
    const Work due = next_due();
    run_round();
    if (!request_.collects && (known_.are_all_decided() || (has_found_a_violation_ && !request_.keep_going))) {
      answered_at_ = due;
    }
  }
  if (request_.collects) return last_news_at_ && effort.done >= std::max(least_patience, 3 * *last_news_at_);
  // A search that analyses its graph only at its end decides every check at once, so it may go on a little longer.
  const bool may_finish = plan_.needs_graph && !plan_.looks_for_hangs && !request_.keep_going;
  if (may_finish && !effort.is_bound_to_reach(4 * work_of_a_small_search)) return false;
  return answered_at_ && *answered_at_ <= effort.done;
}

void Hunter::learn(std::size_t check, const CheckResult& result) {
  known_.add(check, result.places);
  plan_.close(check);
  if (result.verdict != Verdict::violated || is_tolerated(result)) return;
  last_news_at_ = search_work_;
}

void Hunter::run_round() {
  CheckRequest sequel = request_for_a_sequel();
  bags_.assign(hunts_.hunts_of_the_next_round(), {});
  Bag& followed = bags_[rounds_++ % bags_.size()];
  followed.wants_last_run = !sequel.built_ins.empty() || !sequel.specification.properties.empty();
  hunts_.advance();
  if (followed.wants_last_run && hunts_.hunts_that_count() == bags_.size()) search_from(followed, std::move(sequel));
  empty_bags();
  settle_catches(false);
}

// Of several catches of one thing, the shortest is settled first, and then the others are no news.
void Hunter::empty_bags() {
  for (Bag& bag : std::span(bags_).first(std::min(bags_.size(), hunts_.hunts_that_count()))) {
    std::ranges::move(bag.catches, std::back_inserter(catches_));
  }
  bags_.clear();
  std::ranges::stable_sort(catches_, {}, [](const Catch& each) { return each.path.moves.size(); });
}

void Hunter::finish() {
  empty_bags();
  settle_catches(true);
}

void Hunter::settle_catches(bool is_in_haste) {
  if (catches_.empty()) return;
  call_apart_from_any_instant(plan_.model, [&] {
    for (; !catches_.empty(); catches_.pop_front()) settle(catches_.front(), is_in_haste);
  });
}

void Hunter::settle(Catch& caught, bool is_in_haste) {
  Sighting& sighting = caught.sighting;
  if (!known_.is_news(sighting.check, sighting.places)) return;
  std::erase_if(sighting.places, [&](Span place) { return !request_.collects || known_.has(sighting.check, place); });
  Judge judge(plan_);
  const std::unique_ptr<Walker> walker = make_walker(plan_.model, hunts_.start(), judge.observer());
  const Questions none;
  walker->begin(none);
  // A witness may belong to a check that holds, whose time is not for hunts to spend.
  const Work allowance =
      sighting.is_witness && request_.hunting == Hunting::light ? work() / 4 : allowance_for_shrinking;
  try {
    shrink(caught, judge, *walker, is_in_haste ? 0 : request_.collects ? allowance / 4 : allowance);
  } catch (const ResourceExhausted&) {
    if (stop_reason() != nullptr) throw;  // else an edit has led to a value that is nested too deeply
  }
  for (CheckResult& result : confirm(caught, judge, hunts_.start())) {
    if (!known_.is_news(sighting.check, result.places)) continue;
    learn(sighting.check, result);
    has_found_a_violation_ = has_found_a_violation_ || result.verdict == Verdict::violated;
    results_.push_back({sighting.check, std::move(result)});
  }
}

// No run can show that something is impossible from some state on. But a run that has fallen into a trap has little
// left to reach, and a small search from its end can then be complete.
CheckRequest Hunter::request_for_a_sequel() const {
  CheckRequest sequel{.built_ins = {}, .positions = request_.positions, .keep_going = true};
  if (as_reactive(plan_.model) != nullptr) return sequel;  // one state may have a vast number of steps
  sequel.specification.observed = request_.specification.observed;
  std::size_t check = 0;
  for (const BuiltIn each : request_.built_ins) {
    const bool needs_a_graph = each == BuiltIn::partial_deadlock || each == BuiltIn::livelock ||
                               (each == BuiltIn::hang && plan_.looks_for_hangs);
    if (!known_.is_decided(check++) && needs_a_graph) sequel.built_ins.push_back(each);
  }
  for (const Property& property : request_.specification.properties) {
    if (!known_.is_decided(check++) && property.kind == Property::Kind::always_reachable) {
      sequel.specification.properties.push_back(property);
    }
  }
  return sequel;
}

void Hunter::search_from(const Bag& bag, CheckRequest request) {
  constexpr std::uint64_t most_states = 50'000;
  constexpr Work cost_of_setting_up = 40'000;
  if (bag.last_state.empty()) return;
  const Work cost_of_a_state = 200 + 20 * bag.last_state.size();
  request.start = bag.last_state;
  request.search = {.threads = 1,
                    .reduce = false,
                    .max_states = std::clamp<std::uint64_t>(hunts_.work() / 16 / cost_of_a_state, 16, most_states)};
  CheckReport report;
  const char* stopped_by = nullptr;
  {
    VerificationRun search(plan_.model, request);
    report = search.run();
    stopped_by = search.stopped_by();
  }
  work_of_sequels_ += cost_of_setting_up + report.search.states * cost_of_a_state;
  for (CheckResult& result : report.checks) {
    if (result.verdict != Verdict::violated || !result.trace) continue;
    std::size_t check = 0;
    while (plan_.name_of_check(check) != result.name) ++check;
    catches_.push_back({{check, result.places}, bag.last_run, std::move(result)});
  }
  if (stopped_by != nullptr) request_stop(stopped_by);
}

std::vector<Span> Hunter::take_executed() {
  std::vector<Span> executed;
  for (CheckLookout& lookout : lookouts_) {
    std::ranges::copy(std::exchange(lookout.observer().newly_executed, {}), std::back_inserter(executed));
  }
  return executed;
}

}  // namespace ravel
