// What the rules know of a program, whichever its dialect: kinds of process, their ports, and names.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "semantics/core/terms/term.hpp"
#include "semantics/core/text/source.hpp"
#include "semantics/manifold/syntax/names.hpp"

namespace ravel::manifold {

struct RegularExpression;

// Where the dialects' rules for ports, streams and instances differ. Their rules for events are in rules/kernel/
// and rules/v1/.
struct Conventions {
  // A unit enters the connected streams as it is written, rather than by a step of its own (rule 6).
  bool flows_at_once;
  // A stream that nobody holds keeps its units for when it is set up again, rather than handing them to its sink.
  bool streams_lie_dormant;
  // Ports raise connected_i and its like.
  bool has_port_events;
  // Instances are made while the program runs.
  bool makes_instances;
  // What a getunit raises when it has fired.
  Index getunit_ends_with;
};
inline constexpr Conventions kernel_conventions{false, true, false, false, events::death};
inline constexpr Conventions v1_conventions{true, false, true, true, events::break_};

struct PortSpec {
  enum class Direction : std::uint8_t { in, out, operand };
  std::string name;
  Direction direction;
  Span where = {};
  bool autoflush = false;
  bool is_private = false;
  std::shared_ptr<const RegularExpression> buffer = {};
};

// A manifold definition, an atomic process specification, or a built-in process.
struct Kind {
  enum class Nature : std::uint8_t { manifold, open, builtin, variable };
  std::string name;
  Nature nature;
  Span where = {};
  std::vector<PortSpec> ports = {};
  std::vector<Index> raises = {};  // of an open atomic process: its events,
  std::vector<Index> puts = {};    // the ports on which it may put a unit,
  bool takes_units = true;         // and whether it reads
  bool is_silent = false;          // its work shows only in what it sends
  bool is_printer = false;         // all that it does with a unit is to print it

  std::optional<Index> port_named(std::string_view port) const;
};

// The instances that have one name and one kind.
struct Family {
  Index name;  // in Catalog::names
  Index kind;
  Span where;  // of the first declaration or activation
};

// A piece of the source that states refer to.
struct Site {
  Span where;
  std::string name = {};  // of an action that has a port: "getunit"
};

struct Catalog {
  Conventions conventions;
  std::vector<Kind> kinds = {};
  std::vector<Family> families = {};
  std::vector<std::string> names = {};
  std::vector<std::string> events = {events::names.begin(), events::names.end()};
  std::vector<Site> sites = {};
  std::vector<Span> statements = {};
  bool has_references = false;       // some unit may refer to an instance
  bool passes_operators = false;     // some operator may be the parameter of another kind of process
  bool passes_printers = false;      // some printer may be an operand
  bool passes_silent = false;        // and likewise some silent process
  bool hears_disconnection = false;  // some label may match disconnected_i

  // What closes and bounds the model.
  bool has_atomic_groups = false;
  Index units_per_port = 1;
  std::vector<Term> unit_values = {};
  std::size_t max_queue = 0;
  Index max_instances = 0;

  // Finds or adds it. Throws InputError at `where` if there are too many.
  Index family(const std::string& name, Index kind, Span where);
  std::optional<Index> name_index(std::string_view name) const;
  Index add_site(Span where, std::string name = {});

  Index kind_index(Pid id) const { return families[family_of(id)].kind; }
  const Kind& kind_of(Pid id) const { return kinds[kind_index(id)]; }
  Index name_index_of(Pid id) const { return families[family_of(id)].name; }
  Span place_of(Pid id) const { return families[family_of(id)].where; }
  // An operator's instances are named after its text, as in `(x + 1)`, which no property can mention.
  bool is_of_operator(Index name) const { return names[name].starts_with('('); }
  // Whether instances of this name refer to nothing, and no one can tell which ordinal they have.
  bool is_transient(Index name) const { return is_of_operator(name) && !has_references && !passes_operators; }
  bool names_a_kind(Index name, bool (*is_wanted)(const Kind&)) const;
  bool may_be_silent(Index name) const;
  // Nothing for a port that an action owns, or one of `void` or `system`.
  const PortSpec* spec_of(PortId port) const;

  // `w`, `w[2]`, `self`
  std::string name_of(Pid id) const;
  // `w.output`. The port must be a declared one.
  std::string name_of(PortId port) const;

  std::map<std::string, Index, std::less<>> index_of_name = {};
  std::map<std::pair<Index, Index>, Index> index_of_family = {};
};

// A unit as `sysoutput` prints it. A reference shows the name of its process, and not the number.
std::string printed(const Catalog& catalog, Term value);
// As events show it, where a reference is `ref(name)`.
Term shown(const Catalog& catalog, Term value);

}  // namespace ravel::manifold
