// The state of one process. With its ports and the streams that leave them it is one component of a configuration,
// so a unit moves inside one component or between two.
#pragma once

#include <string>
#include <vector>

#include "semantics/core/terms/term.hpp"
#include "semantics/manifold/syntax/catalog.hpp"
#include "semantics/manifold/syntax/v1/program.hpp"

namespace ravel::manifold {

struct Port {
  // After the declared ports come those of the actions in the current pipelines, which are too short-lived to be
  // processes of their own.
  enum class Role : std::uint8_t {
    plain,     // declared, or of an action that is over
    constant,  // is yet to produce `held`
    getunit,   // waits for a unit of the port `watched`
    relay,     // passes one unit on: the pass1 of an assignment
    probe,     // takes one unit into `held`: the condition of an `if`, or a `deref`
  };
  std::vector<Term> units = {};
  Term held = {};           // of a port with a regular expression: the input that is not yet matched
  Index feeds = 0;          // of a manifold: how many streams arrive
  Index written = 0;        // of an open atomic process: how many units it has put here
  bool is_cut_off = false;  // its last stream went while units were pending
  Event guard = {};
  Role role = Role::plain;
  Index site = no_index;
  Index watched = no_index;

  friend bool operator==(const Port&, const Port&) = default;
};

struct Stream {
  enum class Intake : std::uint8_t { all, one, spent };
  Index from;
  PortId to;
  std::vector<Pid> owners = {};  // who set it up; it is dormant without any
  std::vector<Term> units = {};
  Intake intake = Intake::all;
  std::vector<Pid> builders = {};  // who set it up in a group that is not complete, so that no unit flows for them yet

  friend bool operator==(const Stream&, const Stream&) = default;
  bool is_set_up() const { return !owners.empty() || !builders.empty(); }
  bool is_open() const { return !owners.empty() && intake != Intake::spent; }
  bool can_deliver() const { return !owners.empty() && !units.empty(); }
};

struct Pipeline {
  std::vector<Source> participants = {};  // a set: whose death or break ends it
  std::vector<Connection> connections = {};
  Index site = no_index;
  Pid serves = no_process;  // the operator to which it brings an operand, and without whose pipelines it has no use

  friend bool operator==(const Pipeline&, const Pipeline&) = default;
};

// The part of a `;` or an `if` that is still to come.
struct Sequel {
  Index node;
  Index position;
  Index scope;  // the frame whose names it uses

  friend bool operator==(const Sequel&, const Sequel&) = default;
};

// A manifold's own body, or one invocation of a manner. The kernel uses the first two fields only.
struct Frame {
  Index definition;
  Index block = 0;                  // where the circular search starts; no_index until the `deref`s are resolved
  std::vector<Term> bindings = {};  // by Entity::slot
  std::vector<Sequel> sequels = {};
  std::vector<Pid> anonymous = {};  // a set: implicit activations that the block still listens to
  Occurrence cause = {};            // of the block's entry

  friend bool operator==(const Frame&, const Frame&) = default;
};

enum class Phase : std::uint8_t { inactive, starting, active, dead };

// A primitive action or an implicit activation, with its names looked up.
struct Action {
  v1::Node::Form form;  // `literal` for any constant, and `instantiation` for an operator too
  Index node;
  Index result = no_index;           // the manifold's port that it has in a pipeline
  Pid process = no_process;          // that it activates or deactivates
  Event event = {};                  // that it raises or guards with
  Index port = no_index;             // that it reads or guards
  Term value = {};                   // that it produces
  std::vector<Term> arguments = {};  // meanings; no term for an operand that a pipeline of the group brings
  Index task = no_index;             // see Agenda

  friend bool operator==(const Action&, const Action&) = default;
};

// The setting up of one pipeline.
struct Construction {
  Pipeline pipeline;
  Index task = no_index;  // see Agenda
  bool is_built = false;

  friend bool operator==(const Construction&, const Construction&) = default;
};

// The list of actions that a group stands for (1.0, 5.12.4). Those with one task number are done in one step, and
// those without any when the group is complete.
struct Agenda {
  std::vector<Action> actions = {};
  std::vector<Construction> constructions = {};
  std::vector<Index> to_do = {};  // a set of tasks
  Index probe = no_index;         // the manifold's port that waits for one unit

  friend bool operator==(const Agenda&, const Agenda&) = default;
};

// The mark of garbage collection. No rule reads it, and without that reduction every process stays `held`.
enum class Standing : std::uint8_t {
  held,       // a running manifold can still reach it
  orphan,     // none can, so it is collected when it has done its work
  collected,  // a dead process without a state, which keeps its number from being used again
};

struct Process {
  Pid id = no_process;
  Phase phase = Phase::inactive;
  Standing standing = Standing::held;
  Pid parent = no_process;
  Index counter = 0;
  std::vector<Term> arguments = {};  // of a built-in process; of a variable, its value
  std::vector<Frame> frames = {};
  std::vector<Pipeline> pipelines = {};
  std::vector<Occurrence> memory = {};  // a set
  std::vector<Port> ports = {};
  std::vector<Stream> streams = {};  // ordered by `from`, then `to`
  std::vector<Agenda> agendas = {};  // one, while a manifold is between the actions of a group

  bool is_running() const { return phase == Phase::starting || phase == Phase::active; }
  bool has_pending(Index event) const;
  Occurrence take_pending(Index position);
  bool has_open_stream(Index port) const;
};

// An instance that has been made and not activated.
Process blank_process(const Catalog& catalog, Pid id);

// The set of the other instances that the process's state mentions.
std::vector<Pid> references_of(const Process& process);
// The same without the sinks of its streams, to which it can do nothing but deliver.
std::vector<Pid> acquaintances_of(const Process& process);

// Like Catalog::name_of, but also for the ports of `self`'s actions.
std::string port_name(const Catalog& catalog, const Process& self, PortId port);
// `done.w`
std::string occurrence_name(const Catalog& catalog, const Process& self, const Occurrence& occurrence);
std::string source_name(const Catalog& catalog, const Process& self, Source source);

}  // namespace ravel::manifold
