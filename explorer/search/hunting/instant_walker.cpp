#include "explorer/search/hunting/instant_walker.hpp"

#include "explorer/search/hunting/costs.hpp"

namespace ravel {

InstantWalker::InstantWalker(const Model& model, const Configuration& start, Observer& observer)
    : program_(*as_reactive(model)),
      start_(start),
      observer_(observer),
      inputs_(program_),
      cost_(cost::of_an_instant * work_of_an_instant(model)) {}

void InstantWalker::restart(Random& random, Ranking* /*ranking*/) {
  inputs_.begin_run(random);
  work_ += inputs_.take_passes() * program_.signals().size();
  before_.clear();
  moves_.clear();
  arrive_at(start_);
}

std::optional<Candidate> InstantWalker::draw(Order /*order*/, Random& random) {
  Move move{.stimulus = std::make_shared<Stimulus>(inputs_.draw(random))};
  work_ += inputs_.take_passes() * program_.signals().size();
  return react(std::move(move), &random);
}

std::optional<Candidate> InstantWalker::find(const Move& move, std::optional<std::uint32_t> /*place*/) {
  return program_.broken_relations(*move.stimulus).empty() ? react(move, nullptr) : std::nullopt;
}

// An instant with faults of several kinds has a reaction for each.
std::optional<Candidate> InstantWalker::react(Move move, Random* random) {
  work_ += cost_;
  std::vector<Successor> reactions = program_.reactions(components_, *move.stimulus);
  if (random != nullptr) move.answer = random->below(reactions.size());
  if (move.answer >= reactions.size()) return std::nullopt;
  Successor& step = reactions[move.answer];
  const Term index = Term::from_id(static_cast<std::uint32_t>(drawn_.size()));
  Candidate found{std::move(move),
                  {kind_of(step), Priority::normal, 0, index, {}, observer_.tag(step.label)},
                  place_of(step.label),
                  fault_site_of(step)};
  drawn_.push_back(std::move(step.next));
  return found;
}

bool InstantWalker::list_tags(Terms& tags) {
  tags.assign(1, Term());
  return true;
}

void InstantWalker::take(const Candidate& step) {
  moves_.push_back(step.move);
  before_.push_back(components_);
  arrive_at(drawn_[step.transition.first.id()]);
}

void InstantWalker::undo() {
  arrive_at(before_.back());
  before_.pop_back();
  moves_.pop_back();
}

void InstantWalker::arrive_at(TermSpan configuration) {
  components_.assign(configuration.begin(), configuration.end());
  drawn_.clear();
  take_fingerprint();
  if (observer_.has_no_state_propositions()) return;
  ++projection_version_;
  projections_.clear();
  for (const Term component : components_) {
    if (const Term seen = observer_.projection(component)) projections_.push_back(seen);
  }
}

}  // namespace ravel
