// A kernel program (A.1.3). The parser fills in the names, and the static checks what they stand for.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "semantics/core/text/cursor.hpp"
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/manifold/syntax/catalog.hpp"

namespace ravel::manifold::kernel {

// `A.o`. A manner's `self.p` is a different port for each caller, so ports are found by name.
struct PortName {
  Name process, port;
  Pid owner = no_process;
};

struct StreamSyntax {
  PortName from, to;
  bool through_getunit = false;  // `getunit(from) -> to`
  Index getunit_site = no_index;
};

struct Act {
  enum class Form : std::uint8_t {
    do_,
    raise,
    broadcast,
    return_,
    ignore,
    save,
    activate,
    deactivate,
    guard,
    stream,
    pipeline,
    group,
    call
  };
  Form form;
  Span where;
  Name name = {};           // of an event, a process or a manner
  Index target = no_index;  // what `name` stands for; of a stream or pipeline, its site
  PortName port = {};       // of a guard
  std::vector<StreamSyntax> streams = {};
  std::vector<Act> members = {};
};

// `e.A`, `*.self.p`, `e.*`
struct Pattern {
  Name event, process, port;
  Index event_index = no_index;  // no_index for `*`
  std::optional<Pid> source = {};
};

struct Block {
  std::vector<Pattern> label;
  Span label_span;
  Act handler;
};

struct Element {
  enum class Sort : std::uint8_t { manifold, atomic, manner };
  Sort sort;
  Name name;
  std::vector<Name> inputs = {}, outputs = {}, events = {};
  std::vector<Block> blocks = {};

  Pid id = no_process;
  bool is_ever_activated = false;
  std::vector<Pid> handler_refs = {};  // [AP3b] a set: the processes in its streams
  std::vector<Index> manners = {};     // a set: the elements that it calls itself
};

// Element i has Kind i.
struct Program {
  Catalog catalog;
  std::vector<Element> elements = {};
  std::vector<bool> is_labelled = {};  // by event: whether some label could match it from `system`
  bool has_silent_deaths = false;      // some process may be aborted while others run on
};

void parse(std::vector<Token> tokens, std::vector<Element>& elements);
// [A.2] `start` is where to report what the whole program lacks.
void check(Program& program, Span start, Diagnostics& diagnostics);
// Null if there are errors.
std::unique_ptr<const Program> read_program(std::vector<std::vector<Token>> files, Catalog catalog,
                                            Diagnostics& diagnostics);
// "port A.o is not an input port"
std::string misused(const PortName& port, PortSpec::Direction direction);

// Calls `visit` on the act and on all that it contains.
template <class ActType, class Visit>
void for_each_act(ActType& act, Visit&& visit) {
  visit(act);
  for (auto& member : act.members) for_each_act(member, visit);
}

}  // namespace ravel::manifold::kernel
