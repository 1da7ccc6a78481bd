// Steps, and the collectors through which a Model's rules report them.
#pragma once

#include <boost/container/small_vector.hpp>
#include <boost/container/vector.hpp>
#include <concepts>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "semantics/core/terms/term.hpp"
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/core/text/source.hpp"

namespace ravel {

// A vector of components: processes, tools, ports, cells. A component is an application or a list.
using Configuration = TermVector<48>;

// An index into Language::rules.
using RuleId = std::uint16_t;

// The value that a probe (see Vocabulary::probe) has.
struct Reading {
  Term probe;
  Term value;
  friend bool operator==(const Reading&, const Reading&) = default;
};

// On whose initiative a step happens. A fair run need only take those of the program.
enum class Initiative : std::uint8_t {
  program,
  closing,      // the program asks every process to end, and what one does about that is not to have been released
  environment,  // a user presses a button, a tool connects
  giving_up,    // nothing can move, and the run-time system abandons every process
};

inline bool is_of_the_program(Initiative initiative) { return initiative <= Initiative::closing; }

// What a step shows.
struct Label {
  RuleId rule = 0;
  // Who moves, as constants such as `Phil[1]`. No two living processes share a name, and each keeps its name while
  // it lives, since fairness rests on that.
  TermVector<2> processes = {};
  // What event patterns match. Output is the event `print_event(text)`.
  TermVector<2> events = {};
  // What was executed, the mover's own place first.
  boost::container::small_vector<Span, 2> sources = {};
  // Other rules that were used to derive the step, for rule coverage.
  boost::container::small_vector<RuleId, 4> premises = {};
  // What else fairness is owed to, beside the processes: a channel, the clock.
  TermVector<1> also_fair_to = {};
  // Such names that this step gives to something new. What was owed to an earlier bearer of one is void: for fairness
  // the step counts as a use of the name, but being possible does not make the name enabled.
  TermVector<1> renews = {};
  // Such names that are known to have been enabled only once this step is taken. Strong fairness then owes them a
  // step, and weak fairness does not.
  TermVector<1> passes_over = {};
  // Values that belong to the step and not to the state after it: the signals of an instant, or a variable that the
  // step writes as its scope ends. At this step each stands in place of what its probe reads in that state.
  std::vector<Reading> readings = {};
  // How many milliseconds pass. All ticks of one model are equally long.
  std::int64_t duration = 0;
  // Of a step that ends the program with a status: that status, as the program would write it.
  Term exit_status = {};
  // It ends the program with a status that means failure, which violates the check `failure`.
  bool fails = false;
  Initiative initiative = Initiative::program;
  // A communication, which `livelock` counts as progress. Output counts without this.
  bool communicates = false;
  // GlobalTransitions::erring_step sets this.
  bool errs = false;

  friend bool operator==(const Label&, const Label&) = default;
};

Term print_event(std::string_view text);
// All that the step prints.
std::string output_of(const Label& label);

// What goes wrong in a step. Nothing runs after it, unless it is given to GlobalTransitions::erring_step.
struct Fault {
  enum class Kind : std::uint8_t {
    error,      // violates the check `error`
    causality,  // violates the check `causality`
    limit,      // the model would go on, but we do not follow it: the search is inconclusive
  };
  Kind kind = Kind::error;
  std::string message;  // of a limit: names the option that raises it, and is the same wherever it is met
  Span where = {};
  std::vector<Remark> explanation = {};
  // Of an erring step: real implementations let it pass, so `ravel scan` only warns of it.
  bool tolerated = false;
};

enum class Priority : std::uint8_t {
  normal,
  last_resort,  // possible only while no normal step is, as time passing under --urgent
};

// A label is passed as a function that makes it, since most searches need none.
template <class F>
concept LabelMaker = std::is_invocable_r_v<Label, F>;

// What the three collectors below share. Languages call only their methods; `answers` is for the explorer.
class Collector {
 public:
  struct Answer {
    enum class Kind : std::uint8_t { step, last_step, erring_step, fault, global };
    static constexpr std::uint32_t unlabelled = UINT32_MAX;
    Kind kind;
    Priority priority;
    Term first;                         // the next component, or a global request
    Term second;                        // the receiver's next component
    std::uint32_t label = unlabelled;   // in `labels`
    std::uint32_t begin = 0, size = 0;  // a whole configuration in `components`
    std::uint32_t fault = 0;            // in `faults`
  };

  // Looks at the answers so far of a question that may have millions. It may clear them, or throw to end the question.
  class Reader {
   public:
    static constexpr std::size_t answers_in_a_part = 4096;
    virtual void read_part() = 0;

   protected:
    ~Reader() = default;
  };

  explicit Collector(bool wants_labels, Reader* reader = nullptr) : wants_labels_(wants_labels), reader_(reader) {}

  // Whether labels will be made. A rule may skip work that only a label needs.
  bool wants_labels() const { return wants_labels_; }

  void fail(Fault fault, LabelMaker auto&& label, Priority priority = Priority::normal) {
    Answer& answer = add({Answer::Kind::fault, priority, {}, {}}, label);
    answer.fault = static_cast<std::uint32_t>(faults.size());
    faults.push_back(std::move(fault));
  }

  void clear() {
    answers.clear();
    labels.clear();
    faults.clear();
    components.clear();
  }

  TermSpan configuration_at(std::size_t begin, std::size_t size) const { return {components.data() + begin, size}; }

  std::vector<Answer> answers;
  std::vector<Label> labels;
  std::vector<Fault> faults;
  boost::container::vector<Term> components;  // which copies terms as bytes

 protected:
  Answer& add(Answer answer, LabelMaker auto&& label) {
    if (reader_ != nullptr && !answers.empty() && answers.size() % Reader::answers_in_a_part == 0) reader_->read_part();
    if (wants_labels_) {
      answer.label = static_cast<std::uint32_t>(labels.size());
      labels.push_back(label());
    }
    return answers.emplace_back(answer);
  }

 private:
  bool wants_labels_;
  Reader* reader_;
};

enum class Side : std::uint8_t { sender, receiver };

// Half of a rendezvous. It is tried against each offer of another component with the other side and an equal key.
struct Offer {
  Term key;  // the finer the keys, the fewer pairs are tried
  Side side;
  Term tag;  // tells Model::synchronise which of the component's offers this is; a small integer costs nothing
};

// What one component can do.
class LocalTransitions : public Collector {
 public:
  using Collector::Collector;

  // A step that reads and changes this component alone.
  void step(Term next, LabelMaker auto&& label, Priority priority = Priority::normal) {
    add({Answer::Kind::step, priority, next, {}}, label);
  }
  // A transition that needs more of the configuration. Model::global_transitions turns it into any number of steps.
  void global(Term request, Priority priority = Priority::normal) {
    answers.push_back({Answer::Kind::global, priority, request, {}});
  }
  void offer(Term key, Side side, Term tag) { offers.push_back({key, side, tag}); }

  void clear() {
    Collector::clear();
    offers.clear();
  }

  std::vector<Offer> offers;
};

// What comes of two offers: nothing, if they do not match.
class Synchronisations : public Collector {
 public:
  using Collector::Collector;

  void step(Term next_sender, Term next_receiver, LabelMaker auto&& label) {
    add({Answer::Kind::step, Priority::normal, next_sender, next_receiver}, label);
  }
  void global(Term request) { answers.push_back({Answer::Kind::global, Priority::normal, request, {}}); }
};

// What comes of a global request. The next configuration may be longer, shorter or in another order.
class GlobalTransitions : public Collector {
 public:
  using Collector::Collector;

  void step(TermSpan next, LabelMaker auto&& label) { add_whole(Answer::Kind::step, next, label); }
  // A step that ends every process, as `shutdown` does. No step may be possible in `next`, and what probes read
  // there may depend only on what they read before. Reduction then needs no word of it in any Footprint.
  void last_step(TermSpan next, LabelMaker auto&& label) { add_whole(Answer::Kind::last_step, next, label); }
  // A step that violates the check `error`, though the run goes on behind it: a thread dies of an exception.
  void erring_step(TermSpan next, Fault error, LabelMaker auto&& label) {
    add_whole(Answer::Kind::erring_step, next, label);
    answers.back().fault = static_cast<std::uint32_t>(faults.size());
    faults.push_back(std::move(error));
    if (wants_labels()) labels.back().errs = true;
  }

 private:
  void add_whole(Answer::Kind kind, TermSpan next, LabelMaker auto&& label) {
    Answer& answer = add({kind, Priority::normal, {}, {}}, label);
    answer.begin = static_cast<std::uint32_t>(components.size());
    answer.size = static_cast<std::uint32_t>(next.size());
    components.insert(components.end(), next.data(), next.data() + next.size());
  }
};

}  // namespace ravel
