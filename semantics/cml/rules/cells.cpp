#include "semantics/cml/rules/cells.hpp"

#include <algorithm>
#include <array>

namespace ravel::cml {
namespace {

std::optional<Reply> serve_variable(Term wanted, Term content) {
  const bool is_full = content != none();
  if (wanted.is(request::put)) return Reply{is_full ? content : head::some(wanted[0]), Term::boolean(!is_full)};
  if (wanted.is(request::get_poll)) return Reply{content, content};
  if (wanted.is(request::take_poll)) return Reply{none(), content};
  if (!is_full) return std::nullopt;
  if (wanted.is(request::get)) return Reply{content, content[0]};
  return Reply{wanted.is(request::swap) ? head::some(wanted[0]) : none(), content[0]};
}

std::optional<Reply> serve_queue(Term wanted, Term content) {
  if (wanted.is(request::subscribe)) return Reply{Term::list({wanted[0]}), unit()};
  if (wanted.is(request::enqueue)) return Reply{enqueued(content, wanted[0]), unit()};
  const bool is_poll = wanted.is(request::dequeue_poll);
  if (queue_length(content) == 0) return is_poll ? std::optional(Reply{content, none()}) : std::nullopt;
  const Term oldest = content[1];
  Terms rest(content.args());
  rest.erase(rest.begin() + 1);
  return Reply{Term::list(rest), is_poll ? head::some(oldest) : oldest, oldest};
}

struct RequestKind {
  Symbol request;
  std::string_view expected;
  Term sort;
  Term other_sort = {};
};

const RequestKind& kind_of_request(Term wanted) {
  static const auto kinds = std::to_array<RequestKind>({
      {request::read, "a ref", sort::reference, sort::array},
      {request::write, "a ref", sort::reference},
      {request::read_at, "an array", sort::array},
      {request::write_at, "an array", sort::array},
      {request::put, "an I-variable or an M-variable", sort::ivar, sort::mvar},
      {request::get, "an I-variable or an M-variable", sort::ivar, sort::mvar},
      {request::get_poll, "an I-variable or an M-variable", sort::ivar, sort::mvar},
      {request::take, "an M-variable", sort::mvar},
      {request::take_poll, "an M-variable", sort::mvar},
      {request::swap, "an M-variable", sort::mvar},
      {request::enqueue, "a mailbox", sort::mailbox},
      {request::dequeue, "a mailbox or a port", sort::mailbox, sort::port},
      {request::dequeue_poll, "a mailbox", sort::mailbox},
      {request::subscribe, "a port", sort::port},
      {request::copy_to, "a port", sort::port},
      {request::multicast, "a multicast channel", sort::multicast},
  });
  return *std::ranges::find(kinds, wanted.head(), &RequestKind::request);
}

}  // namespace

void check_request(Term cell, Term wanted) {
  const RequestKind& kind = kind_of_request(wanted);
  const Term found = sort_of(cell);
  if (!found || (found != kind.sort && found != kind.other_sort)) throw WrongType{kind.expected, cell};
  if (wanted.is(request::subscribe) && sort_of(wanted[0]) != sort::multicast) {
    throw WrongType{"a multicast channel", wanted[0]};
  }
}

Reply serve_memory(Term wanted, Term content) {
  if (wanted.is(request::read)) return {content, content};
  if (wanted.is(request::write)) return {wanted[0], unit()};
  if (wanted.is(request::read_at)) return {content, vector_element(content, wanted[0].as_integer())};
  return {vector_with(content, wanted[0][0].as_integer(), wanted[0][1]), unit()};
}

std::optional<Reply> serve(Term wanted, Term content) {
  switch (rule_of_cell(kind_of_request(wanted).sort)) {
    case RuleName::cell:
      return serve_memory(wanted, content);
    case RuleName::sync_var:
      return serve_variable(wanted, content);
    default:
      return serve_queue(wanted, content);
  }
}

RuleName rule_of_cell(Term of_sort) {
  if (of_sort == sort::reference || of_sort == sort::array) return RuleName::cell;
  if (of_sort == sort::ivar || of_sort == sort::mvar) return RuleName::sync_var;
  if (of_sort == sort::condition) return RuleName::condition;
  return of_sort == sort::mailbox ? RuleName::mailbox : RuleName::multicast;
}

Term enqueued(Term content, Term message) {
  Terms all(content.args());
  all.push_back(message);
  return Term::list(all);
}

}  // namespace ravel::cml
