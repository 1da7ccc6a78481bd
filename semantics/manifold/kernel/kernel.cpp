#include "semantics/manifold/kernel/kernel.hpp"

#include "semantics/core/terms/memo.hpp"
#include "semantics/manifold/kernel/diffusion.hpp"
#include "semantics/manifold/kernel/manner_calls.hpp"
#include "semantics/manifold/kernel/processes.hpp"

namespace ravel::manifold::kernel {
namespace {

void add_to_outlook(const Program& program, const Block& block, Outlook& outlook) {
  for (const Pattern& pattern : block.label) {
    outlook.hears.push_back(pattern.event_index);
    outlook.hears_any = outlook.hears_any || pattern.event_index == no_index;
  }
  for_each_act(block.handler, [&](const Act& act) {
    if (act.form == Act::Form::raise) outlook.raises.push_back(act.target);
    if (act.form == Act::Form::broadcast || act.form == Act::Form::deactivate) outlook.unbounded = true;
    if (act.form == Act::Form::activate) outlook.knows.push_back(program.elements[act.target].id);
  });
}

bool is_among_own_ports(const Act& act) {
  const auto is_own = [](const StreamSyntax& each) {
    return each.from.owner == self_process && each.to.owner == self_process && !each.through_getunit;
  };
  return !act.streams.empty() && std::ranges::all_of(act.streams, is_own);
}

// A block lasts for ever if it has a pipeline that only the manifold's own `break` or `death` could end.
bool never_ends(const Block& block) {
  bool lasts = block.handler.form == Act::Form::ignore || block.handler.form == Act::Form::save;
  bool breaks_itself = false;
  for_each_act(block.handler, [&](const Act& act) {
    const bool raises_inside = act.form == Act::Form::do_ || act.form == Act::Form::guard;
    lasts = lasts || is_among_own_ports(act);
    breaks_itself = breaks_itself || (raises_inside && is_evolutive(own(act.target)));
  });
  return lasts && !breaks_itself;
}

bool handles_only_start(const Element& element) {
  if (element.blocks.size() != 1 || element.blocks[0].label.size() != 1) return false;
  return element.blocks[0].label[0].event_index == events::start && element.blocks[0].label[0].source == self_process;
}

// Its one block is `start.self: self.i -> self.o`.
bool only_relays(const Element& element, const Kind& kind) {
  if (!handles_only_start(element)) return false;
  const Act* act = &element.blocks[0].handler;
  while (act->members.size() == 1) act = act->members.data();
  if (act->streams.size() != 1 || !is_among_own_ports(*act)) return false;
  const auto direction_of = [&](const PortName& port) {
    return kind.ports[*kind.port_named(port.port.text)].direction;
  };
  return direction_of(act->streams[0].from) == PortSpec::Direction::in &&
         direction_of(act->streams[0].to) == PortSpec::Direction::out;
}

class KernelDialect final : public Dialect {
 public:
  KernelDialect(Program program, const Sources& sources) : program_(std::move(program)), sources_(sources) {}

  const Catalog& catalog() const override { return program_.catalog; }

  // [TR7a to TR7e]
  std::vector<Process> initial() const override {
    std::vector<Process> processes;
    for (Index index = 0; index < program_.elements.size(); ++index) {
      const Element& element = program_.elements[index];
      if (element.sort == Element::Sort::manner) continue;
      Process& process = processes.emplace_back(blank_process(catalog(), element.id));
      if (element.sort == Element::Sort::manifold) process.frames = {{index}};
      if (element.name.text != "main") continue;
      process.phase = Phase::starting;
      process.memory = {own(events::start)};
    }
    return processes;
  }

  void list_moves(const Process& process, std::vector<Move>& moves) const override {
    list_process_moves(program_, process, moves);
  }
  void perform(Transition& step, Move move) const override { process_transition(program_, step, move); }
  void observe(Process& process, const Occurrence& occurrence) const override {
    pick_up(program_, process, occurrence);
  }

  bool is_global(Pid /*id*/) const override { return true; }
  bool is_never_activated(Pid id) const override {
    return !program_.elements[catalog().kind_index(id)].is_ever_activated;
  }

  bool is_in_block(const Process& process, std::string_view event) const override {
    const auto names_it = [&](const Pattern& pattern) { return pattern.event.text == event; };
    return std::ranges::any_of(
        process.frames, [&](const Frame& frame) { return std::ranges::any_of(block_of(frame).label, names_it); });
  }

  Outlook outlook(const Process& process) const override {
    const Index element = catalog().kind_index(process.id);
    Outlook found = outlooks_.get(Term::integer(element), [&] { return outlook_of(element); });
    found.only_expires = process.phase == Phase::active && process.frames.size() == 1 && !program_.has_silent_deaths &&
                         handles_only_start(program_.elements[element]) &&
                         std::ranges::all_of(process.memory, is_evolutive);
    return found;
  }

  Wait current_block(const Process& process) const override {
    const Frame& frame = process.frames.back();
    std::string what = "an event in block " + std::string(sources_.text(block_of(frame).label_span));
    if (process.frames.size() > 1) what += " of manner " + program_.elements[frame.definition].name.text;
    return {what, block_of(frame).label_span};
  }

  std::string why_saved(const Process& process, const Occurrence& occurrence) const override {
    if (is_evolutive(occurrence) || occurrence.event.name == events::abort ||
        is_preemptive(program_, process, occurrence))
      return {};
    if (!search(program_, process, occurrence)) return "no block handles it";
    if (is_immune(program_, process, occurrence)) return "the block is immune to its own label";
    return "it cannot preempt: " + catalog().name_of(occurrence.source.process) + " is in no pipeline of this block";
  }

 private:
  const Block& block_of(const Frame& frame) const { return program_.elements[frame.definition].blocks[frame.block]; }

  Outlook outlook_of(Index element) const {
    Outlook found{.raises = catalog().kinds[element].raises};
    const std::vector<Block>& blocks = program_.elements[element].blocks;
    if (blocks.empty() || !std::ranges::all_of(blocks, never_ends)) found.raises.push_back(events::death);
    if (blocks.empty()) return found;
    found.only_relays = only_relays(program_.elements[element], catalog().kinds[element]);
    found.hears = {events::death, events::break_};
    for (const Index reached : reachable_elements(program_, element)) {
      append(found.knows, program_.elements[reached].handler_refs);
      for (const Block& block : program_.elements[reached].blocks) add_to_outlook(program_, block, found);
    }
    std::erase_if(found.knows, [](Pid id) { return !is_instance(id); });
    make_set(found.knows);
    return found;
  }

  Program program_;
  const Sources& sources_;
  Memo<Outlook> outlooks_;
};

}  // namespace

std::unique_ptr<const Dialect> load(std::vector<std::vector<Token>> files, Catalog catalog,
                                    const LoadRequest& request) {
  Program program{std::move(catalog)};
  const Span start = files.front().front().span;
  for (std::vector<Token>& tokens : files) parse(std::move(tokens), program.elements);
  check(program, start, request.diagnostics);
  if (request.diagnostics.has_errors()) return nullptr;
  return std::make_unique<KernelDialect>(std::move(program), request.sources);
}

}  // namespace ravel::manifold::kernel
