#include "checker/traces/saved_observation.hpp"

#include <algorithm>

namespace ravel::trace_file {
namespace {

// The text of a term does not always tell its parts, so a term is saved as the list of them, each before its own:
// `msg(take, [1])` is [{"apply": "msg", "to": 2}, "take", {"list": 1}, 1].
void add_parts(Term term, Json& parts) {
  if (term.is_integer()) {
    parts.push_back(term.as_integer());
  } else if (term.is_real()) {
    parts.push_back(term.as_real());
  } else if (term.is_string()) {
    parts.push_back({{"string", term.as_string()}});
  } else if (term.is_list()) {
    parts.push_back({{"list", term.size()}});
  } else if (term.size() > 0) {
    parts.push_back({{"apply", term.head().name()}, {"to", term.size()}});
  } else {
    parts.push_back(term ? Json(term.head().name()) : Json());
  }
  for (const Term argument : term.args()) add_parts(argument, parts);
}

class TermReader {
 public:
  explicit TermReader(const Field& field) : field_(field), parts_(field.elements()) {}

  Term read() && {
    const Term term = next(0);
    if (at_ != parts_.size()) refuse_parts();
    return term;
  }

 private:
  [[noreturn]] void refuse_parts() const { field_.must_be("the parts of one term"); }

  Term next(std::size_t depth) {
    constexpr std::size_t deepest = 10'000;
    if (at_ == parts_.size() || depth > deepest) refuse_parts();
    const Field& part = parts_[at_++];
    if (!part) return {};
    if (part.value().is_number_integer()) return Term::integer(part.value().get<std::int64_t>());
    if (part.value().is_number()) return Term::real(part.value().get<double>());
    if (part.value().is_string()) return Term::constant(part.text());
    if (part["string"]) return Term::string(part["string"].text());
    const bool is_list = static_cast<bool>(part["list"]);
    Terms arguments;
    for (auto count = part[is_list ? "list" : "to"].number(); count > 0; --count) arguments.push_back(next(depth + 1));
    return is_list ? Term::list(arguments) : Term::apply(Symbol(part["apply"].required().text()), arguments);
  }

  const Field& field_;
  std::vector<Field> parts_;
  std::size_t at_ = 0;
};

Json terms_json(const std::vector<Term>& terms) {
  Json json = Json::array();
  for (const Term term : terms) add_parts(term, json.emplace_back(Json::array()));
  return json;
}

std::vector<Term> read_terms(const Field& field) {
  std::vector<Term> terms;
  for (const Field& parts : field.elements()) terms.push_back(TermReader(parts).read());
  return terms;
}

Json names_json(const std::vector<StateName>& names) {
  Json json = Json::array();
  for (const StateName& name : names) {
    json.push_back(
        {{"function", name.function}, {"subject", name.subject}, {"instance", name.instance}, {"member", name.member}});
  }
  return json;
}

std::vector<StateName> read_names(const Field& list) {
  std::vector<StateName> names;
  for (const Field& field : list.elements()) {
    names.push_back({field["function"].text(), field["subject"].required().text(),
                     field["instance"] ? field["instance"].number<std::int64_t>() : 1, field["member"].text()});
  }
  return names;
}

}  // namespace

Json observed_json(const Observed& observed) {
  return {{"watched", names_json(observed.names)},
          {"calculated", names_json(observed.calculated)},
          {"equated", names_json(observed.equated)},
          {"constants", terms_json(observed.constants)},
          {"patterns", terms_json(observed.patterns)},
          {"may_block", observed.may_block},
          {"also_observed",
           {{"output", observed.output},
            {"every_event", observed.every_event},
            {"exit_status", observed.exit_status},
            {"hangs", observed.hangs},
            {"fairness", observed.fairness},
            {"weak_fairness", observed.weak_fairness},
            {"last_steps", observed.last_steps}}}};
}

Observed read_observed(const Field& root) {
  const Field also = root["also_observed"];
  Observed each_once;
  each_once.add({.names = read_names(root["watched"]),
                 .constants = read_terms(root["constants"]),
                 .calculated = read_names(root["calculated"]),
                 .equated = read_names(root["equated"]),
                 .patterns = read_terms(root["patterns"]),
                 .may_block = root["may_block"].texts(),
                 .output = also["output"].flag(),
                 .every_event = also["every_event"].flag(),
                 .exit_status = also["exit_status"].flag(),
                 .hangs = also["hangs"].flag(),
                 .fairness = also["fairness"].flag(),
                 .weak_fairness = also["weak_fairness"].flag(),
                 .last_steps = also["last_steps"].flag()});
  return each_once;
}

}  // namespace ravel::trace_file
