#include "semantics/manifold/rules/kernel/kernel.hpp"

#include "semantics/manifold/rules/kernel/diffusion.hpp"
#include "semantics/manifold/rules/kernel/processes.hpp"

namespace ravel::manifold::kernel {
namespace {

class KernelDialect final : public Dialect {
 public:
  KernelDialect(const Program& program, const Sources& sources) : program_(program), sources_(sources) {}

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

  Wait current_block(const Process& process) const override {
    const Frame& frame = process.frames.back();
    std::string what = "an event in block " + std::string(sources_.text(block_of(frame).label_span));
    if (process.frames.size() > 1) what += " of manner " + program_.elements[frame.definition].name.text;
    return {what, block_of(frame).label_span};
  }

  std::vector<BlockOutline> outline(Index definition) const override {
    return outline_of(program_.elements[definition]);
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

  const Program& program_;
  const Sources& sources_;
};

}  // namespace

std::unique_ptr<const Dialect> rules_for(const Program& program, const LoadRequest& request) {
  return std::make_unique<KernelDialect>(program, request.sources);
}

}  // namespace ravel::manifold::kernel
