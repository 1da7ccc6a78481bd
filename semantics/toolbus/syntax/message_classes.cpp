#include "semantics/toolbus/syntax/message_classes.hpp"

#include <algorithm>
#include <ranges>

#include "semantics/toolbus/syntax/functions.hpp"
#include "semantics/toolbus/syntax/typing.hpp"
#include "semantics/toolbus/syntax/values.hpp"

namespace ravel::toolbus {
namespace {

// A message, and the parts of it that have not been looked at, the next one last.
struct Message {
  Node* node;
  std::vector<const Expr*> unread;

  void push(std::span<const Expr> parts) {
    for (const Expr& part : parts | std::views::reverse) unread.push_back(&part);
  }
};
using MessageClass = std::vector<Message>;

// What two terms must share to match; no term for one that can match several shapes.
Term rigid_shape(const Expr& expr) {
  if (expr.kind == Expr::Kind::literal) return expr.has_gaps ? Term() : expr.value;
  return expr.variable == no_index ? Term::tuple({expr.name, number(expr.args.size())}) : Term();
}

template <class Shape>
void split(MessageClass& messages, Shape shape, std::vector<MessageClass>& work) {
  std::unordered_map<Term, std::size_t> place;
  for (Message& message : messages) {
    const auto [entry, is_new] = place.try_emplace(shape(message), work.size());
    if (is_new) work.emplace_back();
    work[entry->second].push_back(std::move(message));
  }
}

void find_partnerless(const Script& script, const MessageClass& messages) {
  constexpr std::size_t few = 200;
  if (messages.size() > few) return;
  std::vector<Term> patterns;
  for (const Message& message : messages) {
    Terms parts;
    for (const Expr& argument : message.node->args) parts.push_back(any_value_of(script, argument));
    patterns.push_back(Term::list(parts));
  }
  for (std::size_t one = 0; one < messages.size(); ++one) {
    messages[one].node->has_no_partner = std::ranges::none_of(std::views::iota(0UL, messages.size()), [&](auto other) {
      return messages[one].node->atom != messages[other].node->atom && may_match(patterns[one], patterns[other]);
    });
  }
}

}  // namespace

// The messages of a class are read in step. Where all have a shape, the class splits by it; where all will have a
// value, that value joins the key.
void classify_messages(Script& script) {
  const bool variables_are_plain = !may_store_placeholders(script);
  const auto has_shape = [](const Message& each) { return static_cast<bool>(rigid_shape(*each.unread.back())); };
  const auto has_value = [&](const Message& each) {
    return !each.unread.back()->has_gaps && (variables_are_plain || each.unread.back()->value);
  };
  const auto take_shape = [](Message& message) {
    const Expr& part = *message.unread.back();
    message.unread.pop_back();
    message.push(part.args);
    return rigid_shape(part);
  };

  MessageClass all;
  for (Node& node : script.nodes) {
    if (node.is(Atom::snd_msg) || node.is(Atom::rec_msg)) all.emplace_back(Message{&node, {}}).push(node.args);
  }
  std::vector<MessageClass> work;
  split(
      all, [](const Message& message) { return number(message.unread.size()); }, work);
  for (Index classes = 0; !work.empty();) {
    MessageClass messages = std::move(work.back());
    work.pop_back();
    while (!messages[0].unread.empty() && !std::ranges::all_of(messages, has_shape)) {
      const bool joins_key = std::ranges::all_of(messages, has_value);
      for (Message& message : messages) {
        if (joins_key) message.node->key_parts.push_back(message.unread.back());
        message.unread.pop_back();
      }
    }
    if (!messages[0].unread.empty()) {
      split(messages, take_shape, work);
      continue;
    }
    for (const Message& message : messages) message.node->message_class = classes;
    ++classes;
    find_partnerless(script, messages);
  }
}

bool may_store_placeholders(const Script& script) {
  bool found = false;
  for (const Node& node : script.nodes) {
    if (node.is(Atom::subscribe) || node.is(Atom::unsubscribe) || node.is(Atom::no_note)) continue;
    for_each_subterm(node, [&](const Expr& expr) {
      found = found || expr.value.is(placeholder) || (expr.function != nullptr && expr.function->name == "functions");
    });
  }
  return found;
}

}  // namespace ravel::toolbus
