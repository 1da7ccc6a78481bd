#include "semantics/manifold/rules/v1/v1.hpp"

#include "semantics/manifold/rules/v1/agenda.hpp"
#include "semantics/manifold/rules/v1/builtins.hpp"
#include "semantics/manifold/rules/v1/environment.hpp"
#include "semantics/manifold/rules/v1/groups.hpp"
#include "semantics/manifold/rules/v1/processor.hpp"
#include "semantics/manifold/rules/v1/selection.hpp"
#include "semantics/manifold/syntax/v1/sharing.hpp"

namespace ravel::manifold::v1 {
namespace {

class VersionOne final : public Dialect {
 public:
  VersionOne(const Program& program, const LoadRequest& request)
      : program_(program), sources_(request.sources), arguments_(request.options.arguments) {}

  const Catalog& catalog() const override { return program_.catalog; }

  // [5.7] The parameters of `main` are the words of the command line, or else empty.
  std::vector<Process> initial() const override {
    std::vector<Process> processes;
    for (const Pid id : program_.globals) processes.push_back(blank_process(catalog(), id));
    std::vector<Term> words;
    for (std::size_t index = 0; index < program_.definition_of(program_.main).formals.size(); ++index) {
      words.push_back(as_constant(Term::string(index < arguments_.size() ? arguments_[index] : "")));
    }
    Process& main = *std::ranges::find(processes, program_.main, &Process::id);
    main.phase = Phase::starting;
    main.parent = system_process;
    main.frames = {new_frame(program_, catalog().kind_index(main.id), std::move(words))};
    return processes;
  }

  void list_moves(const Process& process, std::vector<Move>& moves) const override {
    if (!process.is_running()) return;
    // [5.12.4] Nothing preempts a manifold before all the actions of its group are done.
    if (!process.agendas.empty()) {
      for (const Index task : possible_tasks(process.agendas[0])) moves.push_back({RuleName::action, task});
      return;
    }
    if (process.has_pending(events::abort)) return moves.push_back({RuleName::abort, no_index});
    (process.frames.empty() ? list_moves_of_atomic : list_moves_of_manifold)(program_, process, moves);
  }

  void perform(Transition& step, Move move) const override {
    (step.self().frames.empty() ? perform_builtin : perform_manifold)(program_, step, move);
  }

  void observe(Process& process, const Occurrence& occurrence) const override {
    v1::observe(program_, process, occurrence);
  }

  Term relayed(const Process& process, Term unit) const override { return v1::relayed(program_, process, unit); }

  bool is_global(Pid id) const override { return is_member(program_.globals, id); }

  bool is_in_block(const Process& process, std::string_view event) const override {
    return std::ranges::any_of(process.frames, [&](const Frame& frame) {
      const Block* block = block_of(program_, frame);
      return block != nullptr &&
             std::ranges::any_of(block->label, [&](const Pattern& each) { return each.event.text == event; });
    });
  }

  std::vector<std::string> assumptions() const override {
    std::vector<std::string> sentences;
    if (catalog().has_atomic_groups)
      sentences.emplace_back("no other process moves between the actions of one group (--atomic-groups)");
    if (Sharing(program_).has_repetition())
      sentences.emplace_back("a variable repeats its value only when no unit waits on the way to its reader");
    return sentences;
  }

  Wait current_block(const Process& process) const override {
    const Definition& definition = program_.definitions[process.frames.back().definition];
    const std::string of_manner = definition.is_manner ? " of manner " + definition.name.text : "";
    const Block* block = block_of(program_, process.frames.back());
    if (block == nullptr || !block->label_span)
      return {(block == nullptr ? "a reference in the declarations" : "its end in block death.parent") + of_manner,
              definition.name.where};
    return {(process.agendas.empty() ? "an event in block " : "the actions of block ") +
                std::string(sources_.text(block->label_span)) + of_manner,
            block->label_span};
  }

  std::vector<BlockOutline> outline(Index definition) const override {
    return outline_of(program_, program_.definitions[definition]);
  }

  std::string why_saved(const Process& process, const Occurrence& occurrence) const override {
    return why_it_waits(program_, process, occurrence);
  }

 private:
  const Program& program_;
  const Sources& sources_;
  std::vector<std::string> arguments_;
};

}  // namespace

std::unique_ptr<const Dialect> rules_for(const Program& program, const LoadRequest& request) {
  return std::make_unique<VersionOne>(program, request);
}

}  // namespace ravel::manifold::v1
