#include "checker/safety/outcomes.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <deque>
#include <set>

#include "checker/liveness/condensation.hpp"
#include "checker/safety/blocking.hpp"
#include "explorer/search/breadth_first.hpp"

namespace ravel {
namespace {

// Tags each step with its output, in a list if the step errs and goes on, and marks each final state with how the run
// has ended. It keeps nothing itself.
class OutputObserver : public Observer {
 public:
  OutputObserver(const Model& model, std::span<const std::string> may_block) : model_(model), may_block_(may_block) {}

  bool wants_labels() const override { return true; }

  Term tag(const Label& label) override {
    const std::string output = output_of(label);
    const Term piece = output.empty() ? Term() : Term::string(output);
    return label.errs ? Term::list({piece}) : piece;
  }

  Term visit(StateId /*state*/, Expander& expanded) override {
    if (!expanded.steps().empty()) return {};
    const auto mark = [](Ending end, Term result) {
      return Term::list({Term::integer(static_cast<int>(end)), result});
    };
    if (expanded.is_halted()) return mark(Ending::error, {});
    const std::optional<std::string> result = model_.view(expanded.components()).result;
    const bool is_stuck = !blocked_processes(model_, expanded.components(), may_block_).empty();
    return mark(is_stuck ? Ending::deadlock : Ending::terminated, result ? Term::string(*result) : Term());
  }

 private:
  const Model& model_;
  std::span<const std::string> may_block_;
};

Term piece_of(Term tag) { return tag.is_list() ? tag[0] : tag; }

// Numbers outputs so that equal texts have equal numbers, however they were cut into pieces. 0 is the empty one.
class OutputTrie {
 public:
  std::uint32_t extended(std::uint32_t output, std::string_view piece) {
    for (const char letter : piece) {
      const auto [child, is_new] =
          children_.try_emplace(pack(output, static_cast<unsigned char>(letter)), parents_.size());
      if (is_new) parents_.emplace_back(output, letter);
      output = child->second;
    }
    return output;
  }

  std::string text(std::uint32_t output) const {
    std::string backwards;
    for (; output != 0; output = parents_[output].first) backwards += parents_[output].second;
    return {backwards.rbegin(), backwards.rend()};
  }

 private:
  std::vector<std::pair<std::uint32_t, char>> parents_{{0, '\0'}};
  boost::unordered_flat_map<std::uint64_t, std::uint32_t> children_;
};

// Walks the pairs of a state and the history on the way to it, but only where the run can still end.
class OutcomeLister {
 public:
  explicit OutcomeLister(const StateGraph& graph) : graph_(graph) {}

  void list() {
    const Condensation condensation(graph_);
    can_end_ = condensation.futures([this](StateId state) { return graph_.ends_a_run(state) ? 1U : 0U; });
    for (StateId state = 0; state < graph_.size(); ++state) {
      for (const StateGraph::Edge& edge : graph_.edges(state)) {
        if (!condensation.is_on_a_cycle(state, edge)) continue;
        has_cycle = true;
        is_endless = is_endless || (piece_of(edge.tag) && can_end_[state] != 0);
      }
    }
    constexpr std::size_t sample_outcomes = 20;
    constexpr std::size_t sample_pairs = 2'000'000;
    for (enqueue(0, 0); !queue_.empty(); queue_.pop_front()) {
      if (is_endless && (outcomes.size() >= sample_outcomes || seen_.size() > graph_.size() + sample_pairs)) return;
      follow(high_half(queue_.front()), low_half(queue_.front()));
    }
  }

  std::set<Outcome> outcomes;
  bool has_cycle = false;
  bool is_endless = false;  // a loop that prints can be left, so there is no end to the list

 private:
  // A history is the number of an output, with this bit if some step has erred.
  static constexpr std::uint32_t has_erred = 1U << 31U;

  void follow(StateId state, std::uint32_t history) {
    check_resources();
    const std::uint32_t output = history & ~has_erred;
    for (const auto& [target, tag] : graph_.edges(state)) {
      if (can_end_[target] == 0) continue;
      const std::uint32_t errors = tag.is_list() ? has_erred : history & has_erred;
      enqueue(target, errors | (piece_of(tag) ? outputs_.extended(output, piece_of(tag).as_string()) : output));
    }
    const Term mark = graph_[state].mark;
    if (!graph_.ends_a_run(state) || !listed_.insert(pack(mark.id(), history)).second) return;
    Outcome outcome{outputs_.text(output), static_cast<Ending>(mark[0].as_integer())};
    if (history != output) outcome.end = Ending::error;
    if (mark[1]) outcome.result = mark[1].as_string();
    outcomes.insert(std::move(outcome));
  }

  void enqueue(StateId state, std::uint32_t history) {
    if (seen_.insert(pack(state, history)).second) queue_.push_back(pack(state, history));
  }

  const StateGraph& graph_;
  std::vector<Condensation::Bits> can_end_;
  OutputTrie outputs_;
  std::deque<std::uint64_t> queue_;
  boost::unordered_flat_set<std::uint64_t> seen_;
  boost::unordered_flat_set<std::uint64_t> listed_;
};

}  // namespace

OutcomeReport find_outcomes(const Model& model, const SearchOptions& options, std::span<const std::string> may_block) {
  OutputObserver observer(model, may_block);
  BreadthFirstSearch search(model, options, {model.initial(), [&]() -> Observer& { return observer; }, true});
  while (search.advance()) {
  }
  search.finish();
  OutcomeLister lister(search.graph());
  const bool listed_all = search.attempt([&] { lister.list(); });
  // A list that outgrew a limit is too long to read, and perhaps to print.
  constexpr std::size_t most_of_a_part = 1000;
  OutcomeReport report{{}, search.summary(), lister.has_cycle};
  while (!lister.outcomes.empty() && (listed_all || report.outcomes.size() < most_of_a_part)) {
    report.outcomes.push_back(std::move(lister.outcomes.extract(lister.outcomes.begin()).value()));
  }
  if (lister.is_endless) {
    report.search.limits.emplace_back(
        "a loop prints and may then end, so the list has no end; these are the first few");
  }
  report.search.complete = report.search.complete && listed_all && !lister.is_endless;
  return report;
}

}  // namespace ravel
