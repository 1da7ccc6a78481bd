// What the shared rules ask of a dialect: the rules by which its processes deal with events.
#pragma once

#include <string>
#include <vector>

#include "semantics/core/model/view.hpp"
#include "semantics/manifold/rules/process.hpp"
#include "semantics/manifold/rules/rule_names.hpp"
#include "semantics/manifold/syntax/block_outlines.hpp"
#include "semantics/manifold/syntax/catalog.hpp"

namespace ravel::manifold {

class Transition;

// A step that a process can take, as far as its own state tells.
struct Move {
  RuleName rule;
  Index subject = 0;  // an occurrence in its memory, a port, a stream, an event or a task, as the rule has it
  Index detail = 0;
};

class Dialect {
 public:
  virtual ~Dialect() = default;

  virtual const Catalog& catalog() const = 0;
  virtual std::vector<Process> initial() const = 0;

  // The moves of a process, other than those of its streams and, for an open atomic process, of its ports.
  virtual void list_moves(const Process& process, std::vector<Move>& moves) const = 0;
  virtual void perform(Transition& step, Move move) const = 0;
  // Records the occurrence in the process's memory, if the process can observe it.
  virtual void observe(Process& process, const Occurrence& occurrence) const = 0;
  // What an active filter would put for this input, if it would do nothing else. Otherwise no term.
  virtual Term relayed(const Process& /*process*/, Term /*unit*/) const { return {}; }

  // Whether the instance exists for the whole run.
  virtual bool is_global(Pid id) const = 0;
  // Whether the instance counts as ended before it is activated.
  virtual bool is_never_activated(Pid /*id*/) const { return false; }
  virtual bool is_in_block(const Process& process, std::string_view event) const = 0;

  // As Model::assumptions.
  virtual std::vector<std::string> assumptions() const { return {}; }

  // Of an active manifold: the label of its block, with the manners that it is in.
  virtual Wait current_block(const Process& process) const = 0;
  // The blocks of a Frame::definition.
  virtual std::vector<BlockOutline> outline(Index definition) const = 0;
  // Why a pending occurrence does not preempt the block; empty if it can.
  virtual std::string why_saved(const Process& process, const Occurrence& occurrence) const = 0;
};

}  // namespace ravel::manifold
