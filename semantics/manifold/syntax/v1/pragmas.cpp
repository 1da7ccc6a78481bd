// Pragmas (section 6) and the directive of 7.1. What they say of the world outside is read and dropped.
#include "semantics/manifold/syntax/v1/parser.hpp"

namespace ravel::manifold::v1 {
namespace {

// A file descriptor, a signal or a host.
void skip_outside_name(Cursor& cursor, std::string_view what) {
  if (!cursor.at(Token::Kind::integer) && !cursor.at(Token::Kind::string) && !cursor.at(Token::Kind::name))
    cursor.fail_expecting(what);
  cursor.advance();
}

std::size_t count_c_types(Cursor& cursor) {
  const Token& opener = cursor.expect("(");
  std::size_t count = 0;
  if (cursor.at(")", 1)) cursor.accept_word("void");
  for (bool has_more = !cursor.at(")"); has_more; has_more = cursor.accept(",")) {
    cursor.expect_name("a type of C");
    while (cursor.at(Token::Kind::name) || cursor.at("*")) cursor.advance();
    ++count;
  }
  cursor.expect_closing(")", opener);
  return count;
}

// [6.1]
Pragma program_pragma(Cursor& cursor) {
  const bool is_internal = cursor.accept_word("internal");
  const bool is_remote = !is_internal && cursor.accept_word("network");
  if (!is_internal && !is_remote && !cursor.accept_word("external"))
    cursor.fail_expecting("'internal', 'external' or 'network'");
  Pragma pragma{Pragma::About::program, cursor.expect_name("the name of an atomic process")};
  if (is_internal) {
    if (cursor.at(Token::Kind::name)) cursor.advance();
    pragma.arity = count_c_types(cursor);
    return pragma;
  }
  if (!cursor.accept_word("compliant")) cursor.accept_word("noncompliant");
  cursor.expect(Token::Kind::string, "'compliant', 'noncompliant' or the name of a file in quotes");
  if (is_remote) skip_outside_name(cursor, "the name of a processor");
  return pragma;
}

// [6.2]
Pragma port_pragma(Cursor& cursor) {
  Pragma pragma{Pragma::About::port, cursor.expect_name("the name of an atomic process")};
  cursor.expect(".");
  pragma.member = cursor.expect_name("the name of a port");
  skip_outside_name(cursor, "what the program calls the port");
  return pragma;
}

// [6.3]
Pragma event_pragma(Cursor& cursor) {
  const Name event = cursor.expect_name("the name of an event");
  if (!cursor.accept_word("from") && !cursor.accept_word("to")) cursor.fail_expecting("'from' or 'to'");
  Pragma pragma{Pragma::About::event, cursor.expect_name("the name of an atomic process"), event};
  skip_outside_name(cursor, "an interrupt");
  return pragma;
}

}  // namespace

void parse_pragma(Cursor& cursor, File& file) {
  if (cursor.accept("atomic")) {
    file.pragmas.push_back(program_pragma(cursor));
  } else if (cursor.accept("port")) {
    file.pragmas.push_back(port_pragma(cursor));
  } else if (cursor.accept("event")) {
    file.pragmas.push_back(event_pragma(cursor));
  } else if (cursor.accept_word("terminate_on_death_of_parent")) {
    file.ends_with_parent = true;
  } else {
    cursor.fail_expecting("'atomic', 'port', 'event' or 'terminate_on_death_of_parent'");
  }
  cursor.accept(".");
}

}  // namespace ravel::manifold::v1
