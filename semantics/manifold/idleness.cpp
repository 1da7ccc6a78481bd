#include "semantics/manifold/idleness.hpp"

#include <algorithm>

namespace ravel::manifold {
namespace {

class BlockGraph {
 public:
  explicit BlockGraph(std::vector<BlockOutline> blocks) : blocks_(std::move(blocks)) {
    const auto is_expected = [&](std::string_view event) {
      const auto does_it = [&](const BlockOutline& block) { return std::ranges::count(block.does, event) != 0; };
      return std::ranges::count(events::names, event) == 0 && std::ranges::none_of(blocks_, does_it);
    };
    for (Index block = 0; block < blocks_.size(); ++block) {
      if (std::ranges::any_of(blocks_[block].labels, is_expected)) handlers_.push_back(block);
      if (std::ranges::count(blocks_[block].labels, events::names[events::start]) != 0) start_ = block;
    }
  }

  bool has(Index block) const { return block < blocks_.size(); }
  // Whether it has a block for an event of the program's own that others raise.
  bool expects_events() const { return !handlers_.empty(); }
  bool loops(Index block) const { return has(block) && led_to_by(block)[block]; }

  // To be led there from one place alone, the start or a handler, is only to have got one step further.
  bool is_returned_to(Index block) const {
    if (!has(block) || !expects_events()) return false;
    const auto leads_there = [&](Index from) { return from != block && led_to_by(from)[block]; };
    const bool starts_there = start_ == block || (start_ != no_index && leads_there(start_));
    if (std::ranges::count_if(handlers_, leads_there) + (starts_there ? 1 : 0) >= 2) return true;
    const auto ends_in = [&](bool BlockOutline::*kind) {
      return [this, kind](Index handler) {
        const std::vector<bool> next = led_to_by(handler);
        for (Index each = 0; each < blocks_.size(); ++each) {
          if ((each == handler || next[each]) && blocks_[each].*kind) return true;
        }
        return false;
      };
    };
    // Or each handler is a state of its own, to wait in for the next event.
    if (blocks_[block].rests && std::ranges::any_of(handlers_, ends_in(&BlockOutline::rests))) return true;
    return blocks_[block].lasts && handlers_.size() > 1 &&
           std::ranges::all_of(handlers_, ends_in(&BlockOutline::lasts));
  }

  // Whether the block raises an event of its own accord, and not in answer to one.
  bool asks(Index block) const {
    return has(block) && expects_events() && !blocks_[block].always_raises.empty() &&
           std::ranges::count(handlers_, block) == 0 && start_ != no_index &&
           (block == start_ || led_to_by(start_)[block]);
  }

  std::vector<Reply> replies() const {
    std::vector<Reply> all;
    for (const Index handler : handlers_) {
      const std::vector<bool> next = led_to_by(handler, &BlockOutline::always_does);
      for (Index block = 0; block < blocks_.size(); ++block) {
        if (block != handler && !next[block]) continue;
        for (const std::string_view heard : blocks_[handler].labels) {
          for (const std::string_view raised : blocks_[block].always_raises) all.push_back({heard, raised});
        }
      }
    }
    return all;
  }

 private:
  // By one `do` or more.
  std::vector<bool> led_to_by(Index from,
                              std::vector<std::string_view> BlockOutline::*does = &BlockOutline::does) const {
    std::vector<bool> reached(blocks_.size());
    for (std::vector<Index> work{from}; !work.empty();) {
      const std::vector<std::string_view>& raised = blocks_[work.back()].*does;
      work.pop_back();
      for (Index block = 0; block < blocks_.size(); ++block) {
        if (reached[block] || std::ranges::find_first_of(raised, blocks_[block].labels) == raised.end()) continue;
        reached[block] = true;
        work.push_back(block);
      }
    }
    return reached;
  }

  std::vector<BlockOutline> blocks_;
  std::vector<Index> handlers_;
  Index start_ = no_index;
};

bool awaits_one_unit(const Process& manifold) {
  return std::ranges::any_of(manifold.ports, [](const Port& port) { return port.role != Port::Role::plain; });
}

// As `start: worker.` does.
bool awaits_a_death(const Process& manifold) {
  return std::ranges::any_of(manifold.pipelines, [](const Pipeline& pipeline) {
    const auto is_another = [](Source each) { return is_instance(each.process); };
    return pipeline.connections.empty() && std::ranges::any_of(pipeline.participants, is_another);
  });
}

}  // namespace

bool is_idle(const Dialect& dialect, const Process& manifold) {
  if (manifold.phase != Phase::active || manifold.frames.empty()) return false;
  bool has_more_to_do = false;
  bool expects_events = false;
  for (const Frame& frame : manifold.frames) {
    const BlockGraph graph(dialect.outline(frame.definition));
    if (graph.loops(frame.block)) return true;
    has_more_to_do = has_more_to_do || !frame.sequels.empty() || !graph.has(frame.block);
    expects_events = expects_events || graph.expects_events();
  }
  const Frame& inner = manifold.frames.back();
  if (awaits_one_unit(manifold) || !inner.sequels.empty()) return false;
  if (BlockGraph(dialect.outline(inner.definition)).is_returned_to(inner.block)) return true;
  return !has_more_to_do && !expects_events && !awaits_a_death(manifold);
}

bool awaits_an_answer(const Dialect& dialect, const Process& manifold) {
  if (manifold.frames.empty() || !awaits_a_death(manifold)) return false;
  const Frame& inner = manifold.frames.back();
  return BlockGraph(dialect.outline(inner.definition)).asks(inner.block);
}

std::vector<Reply> replies_of(const Dialect& dialect, const Process& manifold) {
  if (manifold.frames.empty()) return {};
  return BlockGraph(dialect.outline(manifold.frames.back().definition)).replies();
}

}  // namespace ravel::manifold
