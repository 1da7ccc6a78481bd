#include "semantics/manifold/v1/v1.hpp"

#include "semantics/manifold/v1/checks/checks.hpp"
#include "semantics/manifold/v1/rules/agenda.hpp"
#include "semantics/manifold/v1/rules/builtins.hpp"
#include "semantics/manifold/v1/rules/environment.hpp"
#include "semantics/manifold/v1/rules/outlook.hpp"
#include "semantics/manifold/v1/rules/processor.hpp"
#include "semantics/manifold/v1/rules/selection.hpp"
#include "semantics/manifold/v1/syntax/parser.hpp"

namespace ravel::manifold::v1 {
namespace {

class VersionOne final : public Dialect {
 public:
  VersionOne(Program program, const LoadRequest& request)
      : program_(std::move(program)),
        sources_(request.sources),
        arguments_(request.options.arguments),
        outlooks_(program_) {}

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
    if (process.has_pending(events::abort)) return moves.push_back({RuleName::abort, no_index});
    (process.frames.empty() ? list_moves_of_atomic : list_moves_of_manifold)(program_, process, moves);
  }

  void perform(Transition& step, Move move) const override {
    (step.self().frames.empty() ? perform_builtin : perform_manifold)(program_, step, move);
  }

  void observe(Process& process, const Occurrence& occurrence) const override {
    v1::observe(program_, process, occurrence);
  }

  bool is_global(Pid id) const override { return is_member(program_.globals, id); }

  bool is_in_block(const Process& process, std::string_view event) const override {
    return std::ranges::any_of(process.frames, [&](const Frame& frame) {
      const Block* block = block_of(program_, frame);
      return block != nullptr &&
             std::ranges::any_of(block->label, [&](const Pattern& each) { return each.event.text == event; });
    });
  }

  Outlook outlook(const Process& process) const override { return outlooks_.of(process); }

  // The text shields a group's actions only from preemption (5.12.4), and so allows more runs than are searched.
  std::vector<std::string> assumptions() const override {
    const auto is_seen_by_others = [this](Index part) {
      const Node::Form form = program_.nodes[part].form;
      return form == Node::Form::activate || form == Node::Form::deactivate || form == Node::Form::raise;
    };
    const auto could_be_overtaken = [&](const Node& node) {
      return node.form == Node::Form::group && node.parts.size() > 1 &&
             std::ranges::any_of(node.parts, is_seen_by_others);
    };
    if (std::ranges::none_of(program_.nodes, could_be_overtaken)) return {};
    return {"no other process moves between the actions of one group"};
  }

  Wait current_block(const Process& process) const override {
    const Definition& definition = program_.definitions[process.frames.back().definition];
    const std::string of_manner = definition.is_manner ? " of manner " + definition.name.text : "";
    const Block* block = block_of(program_, process.frames.back());
    if (block == nullptr || !block->label_span)
      return {(block == nullptr ? "a reference in the declarations" : "its end in block death.parent") + of_manner,
              definition.name.where};
    return {"an event in block " + std::string(sources_.text(block->label_span)) + of_manner, block->label_span};
  }

  std::string why_saved(const Process& process, const Occurrence& occurrence) const override {
    return why_it_waits(program_, process, occurrence);
  }

 private:
  Program program_;
  const Sources& sources_;
  std::vector<std::string> arguments_;
  Outlooks outlooks_;
};

}  // namespace

std::unique_ptr<const Dialect> load(std::vector<std::vector<Token>> files, Catalog catalog,
                                    const LoadRequest& request) {
  Program program{std::move(catalog)};
  const Span start = files.front().front().span;
  for (std::vector<Token>& tokens : files) parse_file(std::move(tokens), program);
  program.catalog.sites.resize(program.nodes.size());
  add_prelude(program);
  link_definitions(program, start, request.diagnostics);
  declare_names(program, request.diagnostics);
  for (Definition& definition : program.definitions) {
    if (definition.body != Definition::Body::blocks) continue;
    check_actions(program, definition, request.sources, request.diagnostics);
    check_blocks(program, definition, request.diagnostics);
  }
  check_pragmas(program, request.diagnostics);
  if (request.diagnostics.has_errors()) return nullptr;
  return std::make_unique<VersionOne>(std::move(program), request);
}

}  // namespace ravel::manifold::v1
