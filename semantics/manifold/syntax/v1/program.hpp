// A program of version 1.0. The parser fills in what is written, and the static checks what it stands for.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "semantics/core/text/cursor.hpp"
#include "semantics/manifold/syntax/catalog.hpp"

namespace ravel::manifold::v1 {

// The type of a name or a parameter. A `port in` is a source of units, and a `port out` a sink (5.12.4.1).
enum class Sort : std::uint8_t { event, process, port_in, port_out, group, manner };
using Signature = std::vector<Sort>;

// A piece of a block's body. Its parts come before it in Program::nodes, and its Site has its index.
struct Node {
  // clang-format off
  enum class Form : std::uint8_t {
    name, port, literal, operation, call, pipeline, group, sequence, assignment,
    reference, activate, deactivate, getunit, do_, raise, guard, halt, return_, shutdown, cancel, save, ignore,
    manner_call, instantiation, choice,  // what a `call` turns out to be
  };
  // clang-format on
  Form form;
  Span where = {};
  std::string text = {};  // a name, a functor, the T of R.T, or a string as it is written
  std::vector<Index> parts = {};
  bool leads = false, trails = false;  // the dangling arrows of a pipeline
  Term value = {};                     // of a literal

  Index target = no_index;        // of a name, its Entity; of a manner call, its Definition; else a Family
  std::optional<Sort> sort = {};  // none after an error
};

// One name in a declarative statement (5.8).
struct Declaration {
  enum class Way : std::uint8_t { plain, instance, dereferenced, dynamic };
  Sort sort;
  Name name;
  Way way = Way::plain;
  std::optional<Signature> signature = {};
  Name instance_of = {};
  Index source = no_index;  // the node after `deref`
  bool autoflush = false;
  std::optional<Token> buffer = {};
  bool is_extern = false;
  bool is_private = false;  // it stands inside a body
};

// What a name stands for.
struct Entity {
  // clang-format off
  enum class Origin : std::uint8_t {
    fixed, own_port, private_event, self, parent, event_name, event_source,
    parameter, dynamic, instance, dereferenced,  // these have a slot in Frame::bindings
  };
  // clang-format on
  Name name;
  Sort sort;
  Origin origin;
  Index index = no_index;  // the slot, the port, or the event's name
  Term value = {};         // if it is fixed
  Index kind = no_index;   // of a process, if that is known
  Index family = no_index;
  std::optional<Signature> signature = {};
  Index source = no_index;  // Declaration::source
  Index site = no_index;    // of the port at which a `deref` waits

  bool has_slot() const { return origin >= Origin::parameter; }
};

// `e.s`. A wild card has the text "*" and no entity.
struct Pattern {
  Name event, source;
  Index event_entity = no_index, source_entity = no_index;
};

struct Block {
  std::vector<Pattern> label;
  Span label_span;
  Index first_node, body;

  std::vector<Index> sources = {};  // the entities of its preemption set (5.2.3, 5.10)
  bool reads_cause = false;         // by event_name or event_source
};

// clang-format off
enum class Builtin : std::uint8_t {
  none, operation, variable, alarm, pass, pass1, count, count1, trigger, check, port_of, sysoutput, syserror, open
};
// clang-format on

using Scope = std::map<std::string, Index, std::less<>>;

struct Definition {
  enum class Body : std::uint8_t { blocks, atomic, imported };
  Name name;
  Index file = no_index;
  Body body = Body::blocks;
  Builtin builtin = Builtin::none;
  bool is_manner = false;
  bool is_exported = false;
  std::vector<Name> formals = {};
  std::vector<Declaration> declarations = {};
  std::vector<Name> permanent_names = {};
  std::vector<Block> blocks = {};
  Index first_node = 0, end_node = 0;

  Signature signature = {};
  Scope scope = {};
  std::vector<Index> slots = {};       // entities: the parameters in order, and then the rest as they are declared
  std::vector<Index> permanents = {};  // entities
  std::vector<Index> sources = {};     // entities: the observable sources (5.2.3)
  Index start = no_index;              // a block
  bool uses_parent = false;

  bool is_silent() const { return builtin == Builtin::pass || builtin == Builtin::port_of; }
  bool is_printer() const { return builtin == Builtin::sysoutput || builtin == Builtin::syserror; }
  bool is_manifold() const { return body == Body::blocks && !is_manner; }
};

struct Pragma {
  enum class About : std::uint8_t { program, port, event };
  About about;
  Name process;
  Name member = {};                       // a port or an event
  std::optional<std::size_t> arity = {};  // of an internal atomic process
};

struct File {
  std::vector<Declaration> declarations;
  std::vector<Name> permanent_names;
  std::vector<Pragma> pragmas;
  bool ends_with_parent = false;  // 7.1

  Scope scope;
  Scope public_events;
  std::map<std::string, std::vector<Index>, std::less<>> functors;  // definitions
};

// Definition i has Kind i.
struct Program {
  Catalog catalog;
  std::vector<Node> nodes = {};
  std::vector<Definition> definitions = {};
  std::vector<File> files = {};
  std::vector<Entity> entities = {};
  File prelude = {};  // the reserved names and the built-in processes

  Pid main = no_process;
  std::vector<Pid> globals = {};           // a set, with main
  std::vector<Index> heard_from_all = {};  // a set: the events of labels with any source; no_index for `*`
  bool manners_use_parent = false;
  bool passes_endings = false;  // `terminate` or `abort` may be raised under another name

  const Definition& definition_of(Pid id) const { return definitions[catalog.kind_index(id)]; }
  bool has_node(Node::Form form) const { return std::ranges::count(nodes, form, &Node::form) > 0; }
  // In the definition, its file or the prelude.
  std::optional<Index> find(const Definition& inside, std::string_view name) const;
  // A file's own definitions hide the built-in ones of their name.
  std::vector<Index> functors(Index file, std::string_view name) const;
};

template <class Visit>
void for_each_node(const Program& program, const Definition& definition, Visit visit) {
  for (const Block& block : definition.blocks) {
    for (Index node = block.first_node; node <= block.body; ++node) visit(program.nodes[node]);
  }
}

// "port in"
std::string_view sort_name(Sort sort);
// "count(port in, event)"
std::string signature_text(std::string_view functor, const Signature& signature);
// The name of the event, unless only the run can tell it.
std::optional<Index> known_event(const Entity& entity);
// The same, of an entity of a label or the operand of an action. no_index for `*` too.
Index event_named_by(const Program& program, Index entity);
// Whether it ends its observers.
constexpr bool is_an_ending(Index event) { return event == events::terminate || event == events::abort; }
// [5.15.4]
bool can_be_raised(Index event);

}  // namespace ravel::manifold::v1
