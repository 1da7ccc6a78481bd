// Structures and signatures.
#include "semantics/cml/syntax/parser.hpp"
#include "semantics/core/text/diagnostics.hpp"

namespace ravel::cml {

void Parser::refuse_functor(Span where) {
  throw InputError(where, "a functor is not supported; write out the structure that it would make");
}

const Declaration* Parser::structures() {
  Declaration group{Declaration::Kind::structures};
  do {
    StructureBinding binding{new_name("the name of a structure")};
    ascription(binding);
    std::optional<Signature> outermost = std::move(binding.signature);
    binding.signature.reset();
    in_.expect("=");
    structure_expression(binding);
    if (outermost) binding.signature = std::move(outermost);
    group.structures.push_back(std::move(binding));
  } while (in_.accept("and"));
  return tree_.add(std::move(group));
}

void Parser::structure_expression(StructureBinding& binding) {
  const auto nesting = in_.nest();
  const Token& first = in_.peek();
  fixities_.emplace_back();
  if (in_.accept("struct")) {
    binding.declarations = declarations();
    in_.expect_closing("end", first);
  } else if (in_.accept("let")) {
    binding.declarations = declarations();
    in_.expect_closing("in", first);
    StructureBinding inner{binding.name};
    structure_expression(inner);
    in_.expect_closing("end", first);
    binding.same_as = binding.name;
    binding.declarations.push_back(
        tree_.add(Declaration{.kind = Declaration::Kind::structures, .structures = {inner}}));
  } else {
    binding.same_as = identifier("'struct' or the name of a structure");
    if (in_.at("(")) refuse_functor(first.span);
  }
  fixities_.pop_back();
  ascription(binding);
}

void Parser::ascription(StructureBinding& binding) {
  while (in_.accept(":") || in_.accept(":>")) binding.signature = signature_expression();
}

void Parser::signatures(Declarations& out) {
  do {
    Declaration one{.kind = Declaration::Kind::signature, .names = {new_name("the name of a signature")}};
    in_.expect("=");
    one.signature = signature_expression();
    out.push_back(tree_.add(std::move(one)));
  } while (in_.accept("and"));
}

Signature Parser::signature_expression() {
  const auto nesting = in_.nest();
  Signature signature;
  const Token& first = in_.peek();
  if (in_.accept("sig")) {
    while (specification(signature)) {
    }
    in_.expect_closing("end", first);
  } else {
    signature.included.push_back(identifier("'sig' or the name of a signature").text);
  }
  while (in_.accept("where") || (in_.at("type", 1) && in_.accept("and"))) {
    in_.accept("type");
    type_variables();
    identifier("the name of a type");
    in_.expect("=");
    type();
  }
  return signature;
}

// Whether there was one.
bool Parser::specification(Signature& signature) {
  if (in_.at("val") || in_.at("structure")) {
    const bool of_values = in_.advance().text == "val";
    do {
      signature.names.push_back(new_name("a name").text);
      in_.expect(":");
      if (of_values) type();
      if (!of_values) signature_expression();
    } while (in_.accept("and"));
  } else if (in_.accept("type") || in_.accept("eqtype")) {
    type_bindings();
  } else if (in_.accept("datatype")) {
    for (const DatatypeBinding& datatype : datatypes()->datatypes) {
      if (datatype.same_as) signature.is_complete = false;
      for (const ConstructorBinding& each : datatype.constructors) signature.names.push_back(each.name.text);
    }
  } else if (in_.accept("exception")) {
    for (const ConstructorBinding& each : exceptions()->exceptions) signature.names.push_back(each.name.text);
  } else if (in_.accept("include")) {
    do {
      const Signature inner = signature_expression();
      signature.names.insert(signature.names.end(), inner.names.begin(), inner.names.end());
      signature.included.insert(signature.included.end(), inner.included.begin(), inner.included.end());
      signature.is_complete = signature.is_complete && inner.is_complete;
    } while (in_.at(Token::Kind::name));
  } else if (in_.accept("sharing")) {
    skip_sharing();
  } else if (in_.at("functor")) {
    refuse_functor(in_.peek().span);
  } else {
    return in_.accept(";");
  }
  return true;
}

void Parser::skip_sharing() {
  do {
    in_.accept("type");
    do identifier("a name");
    while (in_.accept("="));
  } while (in_.accept("and"));
}

}  // namespace ravel::cml
