#include "semantics/manifold/syntax/block_outlines.hpp"

#include <algorithm>

#include "semantics/core/terms/resources.hpp"

namespace ravel::manifold {
namespace {

void outline_ending(const v1::Program& program, Index index, BlockOutline& outline) {
  using Form = v1::Node::Form;
  check_resources();
  const v1::Node& node = program.nodes[index];
  const auto is_a_name = [&](Index part) {
    return program.nodes[part].form == Form::name || program.nodes[part].form == Form::port;
  };
  if (node.form == Form::sequence) outline_ending(program, node.parts.back(), outline);
  if (node.form == Form::group) {
    for (const Index member : node.parts) outline_ending(program, member, outline);
  }
  outline.lasts |= is_a_name(index) || (node.form == Form::pipeline && std::ranges::all_of(node.parts, is_a_name));
  outline.rests |= node.form == Form::name && node.text == "void";
}

void outline_certain_acts(const v1::Program& program, Index index, BlockOutline& outline) {
  using Form = v1::Node::Form;
  check_resources();
  const v1::Node& node = program.nodes[index];
  if (node.form == Form::do_) outline.always_does.push_back(program.nodes[node.parts[0]].text);
  if (node.form == Form::raise) outline.always_raises.push_back(program.nodes[node.parts[0]].text);
  if (node.form != Form::sequence && node.form != Form::group) return;
  for (const Index part : node.parts) outline_certain_acts(program, part, outline);
}

void outline_act(const kernel::Act& act, BlockOutline& outline) {
  using Form = kernel::Act::Form;
  check_resources();
  if (act.form == Form::do_) outline.does.push_back(act.name.text);
  if (act.form == Form::do_) outline.always_does.push_back(act.name.text);
  if (act.form == Form::raise) outline.always_raises.push_back(act.name.text);
  if (act.form == Form::call) outline.does.push_back(events::names[events::returned]);
  const auto is_own = [](const auto& stream) {
    return stream.from.owner == self_process && stream.to.owner == self_process;
  };
  const bool lasts = !act.streams.empty() &&
                     std::ranges::none_of(act.streams, [](const auto& stream) { return stream.through_getunit; });
  outline.lasts |= lasts;
  outline.rests |= lasts && std::ranges::all_of(act.streams, is_own);
  for (const kernel::Act& member : act.members) outline_act(member, outline);
}

}  // namespace

std::vector<BlockOutline> outline_of(const v1::Program& program, const v1::Definition& definition) {
  using Form = v1::Node::Form;
  std::vector<BlockOutline> outlines;
  for (const v1::Block& block : definition.blocks) {
    BlockOutline& outline = outlines.emplace_back();
    if (program.nodes[block.body].form == Form::save || program.nodes[block.body].form == Form::ignore) continue;
    for (const v1::Pattern& pattern : block.label) outline.labels.push_back(pattern.event.text);
    for (Index index = block.first_node; index <= block.body; ++index) {
      const v1::Node& node = program.nodes[index];
      if (node.form == Form::do_) outline.does.push_back(program.nodes[node.parts[0]].text);
    }
    if (program.nodes[block.body].form == Form::manner_call) outline.does.push_back(events::names[events::returned]);
    outline_ending(program, block.body, outline);
    outline_certain_acts(program, block.body, outline);
  }
  return outlines;
}

std::vector<BlockOutline> outline_of(const kernel::Element& element) {
  using Form = kernel::Act::Form;
  std::vector<BlockOutline> outlines;
  for (const kernel::Block& block : element.blocks) {
    BlockOutline& outline = outlines.emplace_back();
    if (block.handler.form == Form::save || block.handler.form == Form::ignore) continue;
    for (const kernel::Pattern& pattern : block.label) outline.labels.push_back(pattern.event.text);
    outline_act(block.handler, outline);
    if (outline.does.empty() && !outline.lasts) outline.does.push_back(events::names[events::lambda]);
  }
  return outlines;
}

}  // namespace ravel::manifold
