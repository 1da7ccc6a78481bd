#include "semantics/cml/values/show.hpp"

#include "semantics/cml/values/names.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cml {
namespace {

// Values share their parts, so one that is small as a term can be vast as a text.
class Presenter {
 public:
  Presenter(std::function<Term(Term)> name, std::size_t budget) : name_(std::move(name)), budget_(budget) {}

  Term operator()(Term value) {
    check_resources();
    if (budget_ == 0) return ellipsis();
    --budget_;
    if (!value.is_application()) return value;
    if (sort_of(value)) return name_(value);
    if (value == nil() || is_cons(value)) return list(value);
    if (value.is(head::tuple) || value.is(head::record)) return Term::tuple(parts(value));
    if (value.is(head::vector)) return vector(value);
    if (value.is(head::character)) return Term::string(std::string(1, character_of(value)));
    if (value.is(head::word)) return value[0];
    if (value.is(head::large)) return Term::constant(value[0].as_string());
    if (value.is(head::closure)) return Term::constant("fn");
    if (value.is(head::exception)) return construction(Symbol(value[0][0]), value.args().subspan(1));
    if (value.head().name().starts_with('%')) return abstract(value);
    return construction(value.head(), value.args());
  }

 private:
  static Term ellipsis() { return Term::constant("..."); }
  static bool is_cons(Term value) { return value.is(head::cons) && value[0].is(head::tuple) && value[0].size() == 2; }

  Term construction(Symbol constructor, TermSpan argument) {
    if (argument.empty()) return constructor();
    const bool has_parts = (argument[0].is(head::tuple) && argument[0] != unit()) || argument[0].is(head::record);
    return has_parts ? Term::apply(constructor, parts(argument[0])) : constructor((*this)(argument[0]));
  }

  Terms parts(Term record) {
    static const Symbol field{"="};
    Terms all;
    if (record.is(head::tuple)) {
      for (const Term part : record.args()) all.push_back((*this)(part));
      return all;
    }
    for (std::size_t index = 1; index < record.size(); ++index) {
      all.push_back(field(Symbol(record[0][index - 1])(), (*this)(record[index])));
    }
    return all;
  }

  Term list(Term rest) {
    Terms all;
    for (; is_cons(rest) && budget_ != 0; rest = rest[0][1]) all.push_back((*this)(rest[0][0]));
    if (rest != nil()) all.push_back(ellipsis());
    return Term::list(all);
  }

  Term vector(Term value) {
    Terms all;
    std::int64_t index = 0;
    for (; index < vector_length(value) && budget_ != 0; ++index) all.push_back((*this)(vector_element(value, index)));
    if (index < vector_length(value)) all.push_back(ellipsis());
    return Term::list(all);
  }

  // A value of a type that the library keeps to itself.
  Term abstract(Term value) {
    const std::string_view kind = value.head().name().substr(1);
    if (kind == "Array") return (*this)(value[0][1]);
    return Term::constant("<" + std::string(kind.ends_with("Evt") ? "event" : kind) + ">");
  }

  std::function<Term(Term)> name_;
  std::size_t budget_;
};

}  // namespace

Term shown(Term value) {
  if (!value.is_application()) return value;
  return Presenter([](Term name) { return Symbol(is_shared(name) ? label_of(name) : sort_of(name))(); },
                   100'000)(value);
}

std::string describe(Term value, const std::function<Term(Term)>& own_label) {
  const auto name_of = [&](Term name) {
    if (is_shared(name)) return full_name(name);
    return Symbol(own_label ? own_label(name) : sort_of(name))();
  };
  return to_text(Presenter(name_of, 40)(value));
}

}  // namespace ravel::cml
