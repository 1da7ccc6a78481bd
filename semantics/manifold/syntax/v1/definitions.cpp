// Files, definitions, declarative statements and labels.
#include "semantics/core/text/diagnostics.hpp"
#include "semantics/manifold/syntax/lexer.hpp"
#include "semantics/manifold/syntax/v1/parser.hpp"

namespace ravel::manifold::v1 {
namespace {

class FileParser {
 public:
  FileParser(std::vector<Token> tokens, Program& program)
      : cursor_(std::move(tokens)), program_(program), file_(program.files.emplace_back()) {}

  void run() {
    const std::size_t first = program_.definitions.size();
    while (!cursor_.at_end()) {
      if (cursor_.accept("extern")) {
        if (!cursor_.at("event")) cursor_.fail_expecting("'event', since only events are extern");
        declaration({.is_extern = true}, file_.declarations);
      } else if (cursor_.at("manner") || !statement({}, file_.declarations, file_.permanent_names)) {
        program_.definitions.push_back(definition());
      }
    }
    for (std::size_t index = first; file_.ends_with_parent && index < program_.definitions.size(); ++index) {
      end_with_parent(program_.definitions[index]);
    }
  }

 private:
  Name name(std::string_view what) { return cursor_.expect_name(what); }
  Index node_count() const { return static_cast<Index>(program_.nodes.size()); }

  // [7.1] The directive stands for `permanent parent. death.parent: halt.`
  void end_with_parent(Definition& manifold) {
    const auto handles_it = [](const Block& block) {
      return std::ranges::any_of(
          block.label, [](const Pattern& each) { return each.event.text == "death" && each.source.text == "parent"; });
    };
    if (!manifold.is_manifold()) return;
    const Span where = manifold.name.where;
    manifold.permanent_names.push_back({"parent", where});
    if (std::ranges::any_of(manifold.blocks, handles_it)) return;
    manifold.blocks.push_back({{{{"death", where}, {"parent", where}}}, {}, node_count(), node_count()});
    program_.nodes.push_back({.form = Node::Form::halt, .sort = Sort::group});
  }

  Definition definition() {
    Definition found{.file = static_cast<Index>(program_.files.size() - 1), .first_node = node_count()};
    found.is_exported = cursor_.accept("export");
    found.is_manner = cursor_.accept("manner");
    if (found.is_manner && cursor_.accept("export")) found.is_exported = true;
    if (!found.is_manner && cursor_.at(Token::Kind::name, 1)) cursor_.accept_word("manifold");
    found.name = name(found.is_manner ? "the manner's name" : "a definition or a declaration");
    if (cursor_.at("("))
      in_parentheses(
          [&] { found.formals.push_back(name("the name of a parameter, whose type is declared after the ')'")); });
    while (statement({}, found.declarations, found.permanent_names)) {
    }
    if (cursor_.at("import") || (cursor_.at("atomic") && !found.is_manner)) {
      found.body = cursor_.advance().text == "atomic" ? Definition::Body::atomic : Definition::Body::imported;
      cursor_.expect(".");
    } else {
      body(found);
    }
    found.end_node = node_count();
    return found;
  }

  void body(Definition& found) {
    if (!cursor_.at("{"))
      cursor_.fail_expecting(found.is_manner ? "a declaration, '{' or 'import'"
                                             : "a declaration, '{', 'atomic' or 'import'");
    const Token& opener = cursor_.advance();
    while (!cursor_.at("}") && !cursor_.at_end()) {
      if (!statement({.is_private = true}, found.declarations, found.permanent_names)) found.blocks.push_back(block());
    }
    cursor_.expect_closing("}", opener);
  }

  Block block() {
    const Span start = cursor_.peek().span;
    Block found{.first_node = node_count()};
    do {
      found.label.push_back(pattern());
    } while (cursor_.accept(","));
    found.label_span = cursor_.span_from(start);
    cursor_.expect(":");
    found.body = parse_action(cursor_, program_.nodes);
    if (!cursor_.accept(".")) cursor_.fail_expecting("'.' to end the block");
    return found;
  }

  Pattern pattern() {
    const auto name_or_star = [&](std::string_view what) {
      return cursor_.accept("*") ? Name{"*", cursor_.previous().span} : name(what);
    };
    Pattern found{name_or_star("a declaration, or the label of a block"), {"*"}};
    if (is_joining_dot(cursor_.peek()) && cursor_.accept(".")) found.source = name_or_star("the source of the event");
    return found;
  }

  template <class Element>
  void in_parentheses(Element element) {
    cursor_.list_until(")", cursor_.advance(), element);
  }

  // Says whether one stands here.
  bool statement(const Declaration& place, std::vector<Declaration>& declarations, std::vector<Name>& permanents) {
    if (cursor_.accept("pragma") || cursor_.accept("#pragma")) {
      parse_pragma(cursor_, file_);
    } else if (cursor_.accept("permanent")) {
      do {
        permanents.push_back(name("the name of a process"));
      } while (cursor_.accept(","));
      cursor_.expect(".");
    } else if (std::ranges::any_of(std::array{"event", "process", "port", "group", "manner"},
                                   [&](auto word) { return cursor_.at(word); })) {
      declaration(place, declarations);
    } else {
      return false;
    }
    return true;
  }

  Sort sort() {
    if (cursor_.accept("event")) return Sort::event;
    if (cursor_.accept("process")) return Sort::process;
    if (cursor_.accept("group")) return Sort::group;
    if (cursor_.accept("manner")) return Sort::manner;
    if (!cursor_.accept("port")) cursor_.fail_expecting("'event', 'process', 'port', 'group' or 'manner'");
    if (cursor_.accept_word("in")) return Sort::port_in;
    if (!cursor_.accept_word("out")) cursor_.fail_expecting("'in' or 'out'");
    return Sort::port_out;
  }

  std::optional<Signature> signature() {
    if (!cursor_.at("(")) return std::nullopt;
    Signature found;
    in_parentheses([&] { found.push_back(sort()); });
    return found;
  }

  void declaration(Declaration shared, std::vector<Declaration>& declarations) {
    shared.sort = sort();
    std::vector<std::pair<Name, std::optional<Signature>>> names;
    do {
      names.emplace_back(name("a name to declare"), std::nullopt);
      if (shared.sort == Sort::process) names.back().second = signature();
    } while (cursor_.accept(","));
    rest_of(shared);
    cursor_.expect(".");
    for (auto& [declared, its_signature] : names) {
      Declaration& added = declarations.emplace_back(shared);
      added.name = std::move(declared);
      if (its_signature) added.signature = std::move(its_signature);
    }
  }

  void rest_of(Declaration& declaration) {
    if (declaration.sort >= Sort::group) return;
    if (declaration.sort == Sort::process && cursor_.accept("is")) {
      declaration.way = Declaration::Way::instance;
      declaration.instance_of = name("the name of a manifold or an atomic process");
      declaration.signature = signature();
    } else if (cursor_.accept("deref")) {
      declaration.way = Declaration::Way::dereferenced;
      declaration.source = parse_designator(cursor_, program_.nodes, "a port or a process");
    } else if (cursor_.accept("dynamic")) {
      declaration.way = Declaration::Way::dynamic;
    } else if (declaration.sort >= Sort::port_in) {
      declaration.autoflush = cursor_.accept("autoflush");
      if (cursor_.at(Token::Kind::string)) declaration.buffer = cursor_.advance();
    }
  }

  Cursor cursor_;
  Program& program_;
  File& file_;
};

}  // namespace

void parse_file(std::vector<Token> tokens, Program& program) { FileParser(std::move(tokens), program).run(); }

}  // namespace ravel::manifold::v1
