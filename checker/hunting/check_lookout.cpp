#include "checker/hunting/check_lookout.hpp"

namespace ravel {

CheckLookout::CheckLookout(const VerificationPlan& plan, const KnownFindings& known, std::vector<Bag>& bags)
    : plan_(plan), known_to_all_(known), bags_(bags), judge_(plan), graph_(plan.request), known_(known) {}

void CheckLookout::begin_hunt(std::size_t number) {
  bag_ = &bags_[number];
  known_ = known_to_all_;
  is_satisfied_ = false;
  seen_.clear();
  graph_.clear();
  temporal_checks_.clear();
  for (std::size_t check = 0; check < plan_.count_of_checks(); ++check) {
    if (!known_.is_decided(check) && temporal_formula(plan_, check) != nullptr) temporal_checks_.push_back(check);
  }
}

void CheckLookout::see_start(Walker& run) {
  judge_.look_at_start(run, seen_);
  bag_sightings(run, nullptr);
  if (!temporal_checks_.empty()) graph_.see_start(run);
}

void CheckLookout::see_step(Walker& run, const Candidate& step) {
  judge_.look_at_step(run, step, seen_);
  if (!seen_.empty()) bag_sightings(run, step.transition.is_fault() ? &step : nullptr);
  if (!temporal_checks_.empty()) graph_.see_step(run, step);
}

void CheckLookout::inspect(Walker& run, bool has_steps) {
  judge_.inspect(run, has_steps, seen_);
  bag_sightings(run, nullptr);
  if (!temporal_checks_.empty() && !has_steps) graph_.see_end(run);
}

void CheckLookout::end_hunt(Walker& run, Work allowance) {
  if (bag_->wants_last_run) {
    bag_->last_run.moves = run.moves();
    bag_->last_state = Configuration(run.components());
  }
  const Work most = run.work() + allowance;
  for (const std::size_t check : temporal_checks_) {
    if (is_satisfied_) return;
    if (auto path = graph_.find_violation(*temporal_formula(plan_, check), run, most)) bag({check}, std::move(*path));
  }
}

void CheckLookout::bag_sightings(const Walker& run, const Candidate* fault) {
  for (Sighting& sighting : seen_) {
    if (!known_.is_news(sighting.check, sighting.places)) continue;
    Path path{run.moves()};
    if (fault != nullptr) path.moves.push_back(fault->move);
    bag(std::move(sighting), std::move(path));
  }
  seen_.clear();
}

void CheckLookout::bag(Sighting sighting, Path path) {
  const CheckRequest& request = plan_.request;
  known_.add(sighting.check, sighting.places);
  is_satisfied_ = is_satisfied_ ||
                  (!request.collects && (known_.are_all_decided() || (!request.keep_going && !sighting.is_witness)));
  bag_->catches.push_back({std::move(sighting), std::move(path)});
}

}  // namespace ravel
