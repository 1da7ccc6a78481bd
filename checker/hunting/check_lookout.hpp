// Watches the runs of one thread's hunts for every check that is still open.
#pragma once

#include "checker/hunting/catch.hpp"
#include "checker/hunting/lassos.hpp"
#include "checker/known_findings.hpp"
#include "explorer/search/hunting/lookout.hpp"

namespace ravel {

// What one hunt brings back.
struct Bag {
  std::vector<Catch> catches = {};
  bool wants_last_run = false;
  Path last_run = {};
  Configuration last_state = {};
};

class CheckLookout final : public Lookout {
 public:
  // None of the arguments changes during a round, but for each hunt's own bag.
  CheckLookout(const VerificationPlan& plan, const KnownFindings& known, std::vector<Bag>& bags);

  Monitor& observer() override { return judge_.observer(); }
  void begin_hunt(std::size_t number) override;
  void see_start(Walker& run) override;
  void see_step(Walker& run, const Candidate& step) override;
  void inspect(Walker& run, bool has_steps) override;
  void end_hunt(Walker& run, Work allowance) override;
  bool is_satisfied() const override { return is_satisfied_; }

 private:
  void bag_sightings(const Walker& run, const Candidate* fault);
  void bag(Sighting sighting, Path path);

  const VerificationPlan& plan_;
  const KnownFindings& known_to_all_;
  std::vector<Bag>& bags_;
  Judge judge_;
  RunGraph graph_;

  // Of the present hunt.
  Bag* bag_ = nullptr;
  KnownFindings known_;
  std::vector<std::size_t> temporal_checks_;  // that are open
  Sightings seen_;
  bool is_satisfied_ = false;
};

}  // namespace ravel
