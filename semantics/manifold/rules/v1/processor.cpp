#include "semantics/manifold/rules/v1/processor.hpp"

#include <fmt/core.h>

#include <utility>

#include "semantics/core/terms/resources.hpp"
#include "semantics/manifold/rules/network.hpp"
#include "semantics/manifold/rules/streams.hpp"
#include "semantics/manifold/rules/v1/agenda.hpp"
#include "semantics/manifold/rules/v1/binding.hpp"
#include "semantics/manifold/rules/v1/environment.hpp"
#include "semantics/manifold/rules/v1/groups.hpp"
#include "semantics/manifold/rules/v1/selection.hpp"

namespace ravel::manifold::v1 {
namespace {

class Processor {
 public:
  Processor(const Program& program, Transition& step) : program_(program), step_(step), self_(step.self()) {}

  void perform(Move move) {
    if (move.rule == RuleName::constant) return produce_constant(move.subject);
    if (move.rule == RuleName::action) {
      perform_task(program_, step_, move.subject);
      return complete_if_done(program_, step_);
    }
    const Occurrence selected = move.subject == no_index ? own(events::lambda) : self_.take_pending(move.subject);
    switch (move.rule) {
      case RuleName::start:
        self_.phase = Phase::active;
        return initialize();
      case RuleName::preempt:
        return preempt(selected);
      case RuleName::ignore:
        return ignore(selected);
      case RuleName::expire:
        return expire(selected);
      case RuleName::sequence:
        return take_next_part();
      case RuleName::choose:
        return choose_branch();
      case RuleName::dereference:
        return dereference();
      case RuleName::return_:
        return return_from(move.subject == no_index ? top() : selected.event.depth);
      default:
        if (move.rule == RuleName::terminate) step_.show("handle", selected);
        cite_block();
        return die(step_);
    }
  }

 private:
  using Form = Node::Form;

  Index top() const { return static_cast<Index>(self_.frames.size() - 1); }
  const Definition& definition_at(Index frame) const { return program_.definitions[self_.frames[frame].definition]; }

  void cite_block() {
    const Block* block = block_of(program_, self_.frames.back());
    step_.cite(block != nullptr && block->label_span ? block->label_span : definition_at(top()).name.where);
  }

  // [5.14]
  void produce_constant(Index port) {
    const Term value = std::exchange(self_.ports[port].held, {});
    step_.cite(program_.catalog.sites[self_.ports[port].site].where);
    step_.show_unit("put", {self_.id, port}, value);
    complete_action(step_, port, value);
  }

  // [4.5.2.1, step 10] The actions in the pipelines go with them.
  void dismantle() {
    break_all_pipelines(step_);
    self_.ports.resize(program_.catalog.kind_of(self_.id).ports.size());
    std::erase(self_.memory, return_from_call);
    drop_unobservable(program_, self_);
  }

  void preempt(const Occurrence& selected) {
    if (selected == return_from_call || selected == own(events::lambda))
      return enter(top(), *handler_of_returned(program_, self_), own(events::returned));
    const Reaction reaction = reaction_to(program_, self_, selected);
    enter(reaction.frame, reaction.block, selected);
  }

  // [4.5.2.1, step 11; 5.3] The manners that were called from that frame are abandoned.
  void enter(Index scope, Index index, const Occurrence& cause) {
    const Block& block = definition_at(scope).blocks[index];
    const bool terminates = cause.event.name == events::terminate;
    step_.cite(block.label_span);
    step_.show("handle", cause);
    self_.frames.resize(scope + 1);
    Frame& frame = self_.frames.back();
    frame = {.definition = frame.definition, .block = index, .bindings = std::move(frame.bindings)};
    frame.cause = cause;
    // [5.2.3, 5.7] Only a `do` in the block itself overcomes its immunity.
    std::erase_if(self_.memory, [&](const Occurrence& each) {
      const Reaction reaction = reaction_to(program_, self_, each);
      return terminates ||
             (reaction.kind == Reaction::Kind::enter && reaction.frame == scope && reaction.block == index);
    });
    dismantle();
    run({block.body, scope});
  }

  void ignore(const Occurrence& selected) {
    const Reaction reaction = reaction_to(program_, self_, selected);
    step_.cite(program_.nodes[definition_at(reaction.frame).blocks[reaction.block].body].where);
    step_.show("handle", selected);
  }

  // [4.5.2.1, steps 4.1 to 4.4; 5.12.6] An anonymous instance is let go once it has nothing more to say.
  void expire(const Occurrence& selected) {
    const Source source = selected.source;
    const auto involves = [&](const Pipeline& pipeline) { return is_member(pipeline.participants, source); };
    const auto first = std::ranges::find_if(self_.pipelines, involves);
    first == self_.pipelines.end() ? cite_block() : step_.cite(program_.catalog.sites[first->site].where);
    step_.show("notice", selected);
    break_pipelines(step_, involves);
    for (std::vector<Pipeline> left; left.size() != self_.pipelines.size();) {
      left = self_.pipelines;
      break_pipelines(step_, [&](const Pipeline& each) { return is_of_no_use(each, left); });
    }
    if (selected.event.name != events::death) return drop_unobservable(program_, self_);
    const bool has_more_to_say = std::ranges::count(self_.memory, source, &Occurrence::source) > 0;
    for (Frame& frame : self_.frames) {
      if (!has_more_to_say) std::erase(frame.anonymous, source.process);
    }
    if (!is_awaited(self_, selected)) insert(self_.memory, selected);
    drop_unobservable(program_, self_);
  }

  // [5.6]
  void take_next_part() {
    std::vector<Sequel>& sequels = self_.frames.back().sequels;
    const std::vector<Index>& parts = program_.nodes[sequels.back().node].parts;
    const Thunk next{parts[sequels.back().position], sequels.back().scope};
    if (++sequels.back().position == parts.size()) sequels.pop_back();
    cite_start_of(next.node);
    dismantle();
    run(next);
  }

  // [9.7]
  void choose_branch() {
    const Sequel choice = self_.frames.back().sequels.back();
    const Node& node = program_.nodes[choice.node];
    const Term condition = probed_unit(program_, self_);
    step_.cite(program_.nodes[node.parts[0]].where);
    if (!condition.is_boolean()) {
      fail(program_.nodes[node.parts[0]].where,
           fmt::format("the condition of 'if' is {}, which is neither true nor false",
                       to_text(shown(program_.catalog, condition))));
    }
    self_.frames.back().sequels.pop_back();
    dismantle();
    const std::size_t branch = condition == Term::boolean(true) ? 1 : 2;
    if (branch < node.parts.size()) run({node.parts[branch], choice.scope});
  }

  void cite_start_of(Index node) {
    if (program_.nodes[node].form != Form::sequence) step_.cite(program_.nodes[node].where);
  }

  // Goes into the body as far as its first group. No pipeline may be in place.
  void run(Thunk body) {
    check_resources();
    const Node& node = program_.nodes[body.node];
    cite_start_of(body.node);
    if (node.sort != Sort::manner)
      return begin_group(program_, step_, agenda_of_group(program_, step_, body.node, body.scope));
    switch (node.form) {
      case Form::sequence:
        self_.frames.back().sequels.push_back({body.node, 1, body.scope});
        [[fallthrough]];
      case Form::group:
        return run({node.parts[0], body.scope});
      case Form::choice:
        self_.frames.back().sequels.push_back({body.node, 0, body.scope});
        return begin_group(program_, step_, agenda_of_probe(program_, step_, node.parts[0], body.scope, body.node));
      case Form::name:
        return run(*thunk_in(Environment(program_, self_, body.scope).of_node(body.node)));
      default:
        return call(node, body.scope);
    }
  }

  // [5.3, 5.10.2]
  void call(const Node& node, Index scope) {
    if (self_.frames.size() > program_.catalog.max_instances) {
      reach_limit(node.where, fmt::format("manner calls would nest more than {} deep (--max-instances)",
                                          program_.catalog.max_instances));
    }
    step_.use(RuleName::call);
    step_.show("call", [&] { return std::vector{program_.catalog.name_of(self_.id), node.text}; });
    std::vector<Term> parameters;
    for (const Index actual : node.parts) parameters.push_back(as_meaning({actual, scope}));
    self_.frames.push_back(new_frame(program_, node.target, std::move(parameters)));
    initialize();
  }

  // [5.11, 5.15.4]
  void return_from(Index frame) {
    cite_block();
    step_.show("return", [&] {
      return std::vector{program_.catalog.name_of(self_.id), definition_at(frame).name.text};
    });
    self_.frames.resize(frame);
    dismantle();
    if (has_continuation(program_, self_)) insert(self_.memory, return_from_call);
  }

  void initialize() {
    bind_names(program_, step_);
    continue_initializing();
  }

  const Entity* first_unbound() const {
    const std::vector<Term>& bindings = self_.frames.back().bindings;
    const auto unbound = std::ranges::find(bindings, Term());
    return unbound == bindings.end() ? nullptr
                                     : &program_.entities[definition_at(top()).slots[unbound - bindings.begin()]];
  }

  // [5.8.9, 5.7] Each `deref` in its turn, and then the block labelled `start`.
  void continue_initializing() {
    const Entity* entity = first_unbound();
    if (entity == nullptr) return enter(top(), definition_at(top()).start, own(events::start));
    step_.cite(entity->name.where);
    begin_group(program_, step_, agenda_of_probe(program_, step_, entity->source, top(), entity->site));
  }

  void dereference() {
    const Entity& entity = *first_unbound();
    const Term unit = probed_unit(program_, self_);
    const bool fits = is_compatible(program_, entity, unit);
    step_.cite(entity.name.where);
    self_.frames.back().bindings[entity.index] = fits ? unit : default_for(entity.sort);
    dismantle();
    if (!fits)
      complain(program_, step_, events::badrefunit,
               fmt::format("the unit for '{}' is not a reference of its type", entity.name.text));
    continue_initializing();
  }

  const Program& program_;
  Transition& step_;
  Process& self_;
};

}  // namespace

void perform_manifold(const Program& program, Transition& step, Move move) { Processor(program, step).perform(move); }

}  // namespace ravel::manifold::v1
