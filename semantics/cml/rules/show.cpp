#include "semantics/cml/rules/show.hpp"

#include <boost/unordered/unordered_flat_map.hpp>
#include <charconv>

#include "semantics/cml/syntax/names.hpp"
#include "semantics/core/model/readings.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cml {
namespace {

Term shown_integer(std::string_view digits) {
  std::int64_t value = 0;
  const bool fits = std::from_chars(digits.data(), digits.data() + digits.size(), value).ec == std::errc();
  return fits ? Term::integer(value) : big_integer(digits);
}

class Presenter {
 public:
  enum class Style : std::uint8_t { brief, whole, distinct };

  Presenter(std::function<Term(Term)> name, Style style)
      : name_(std::move(name)), style_(style), budget_(style == Style::brief ? 40 : SIZE_MAX) {}

  // Values share their parts, so one that is small as a term can be vast as a tree. Of a large one, each part is
  // presented once.
  Term operator()(Term value) {
    constexpr std::size_t large = 1000;
    check_resources();
    if (budget_ == 0) return ellipsis();
    --budget_;
    if (!value.is_application()) return value;
    if (++applications_ < large) return presented(value);
    if (const auto found = done_.find(value); found != done_.end()) return found->second;
    const Term whole = presented(value);
    return done_[value] = whole;
  }

 private:
  Term presented(Term value) {
    if (sort_of(value)) return name_(value);
    if (value == nil() || is_cons(value)) return list(value);
    if (value.is(head::tuple) || value.is(head::record)) return Term::tuple(parts(value));
    if (value.is(head::vector)) return vector(value);
    if (value.is(head::character)) return Term::string(std::string(1, character_of(value)));
    if (value.is(head::word)) return value[0];
    if (value.is(head::large)) return shown_integer(value[0].as_string());
    if (value.is(head::closure)) return function(value);
    if (value.is(head::exception)) return construction(Symbol(value[0][0]), value.args().subspan(1));
    if (value.head().name().starts_with('%')) return abstract(value);
    return construction(value.head(), value.args());
  }

  Term function(Term value) const {
    const Term label = Term::constant("fn");
    return style_ == Style::distinct ? individual(label, value) : label;
  }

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
    if (style_ == Style::distinct) return construction(Symbol("<" + std::string(kind) + ">"), value.args());
    return Term::constant("<" + std::string(kind.ends_with("Evt") ? "event" : kind) + ">");
  }

  std::function<Term(Term)> name_;
  Style style_;
  std::size_t budget_;
  std::size_t applications_ = 0;
  boost::unordered_flat_map<Term, Term> done_;
};

Term shown_label(Term name, const OwnLabel& own_label) {
  return Symbol(is_shared(name) ? label_of(name) : own_label ? own_label(name) : sort_of(name))();
}

}  // namespace

Term shown(Term value, const OwnLabel& own_label) {
  if (!value.is_application()) return value;
  return Presenter([&](Term name) { return shown_label(name, own_label); }, Presenter::Style::whole)(value);
}

Term distinctly_shown(Term value) {
  if (!value.is_application()) return value;
  return Presenter([](Term name) { return individual(shown_label(name, {}), name); },
                   Presenter::Style::distinct)(value);
}

std::string describe(Term value, const OwnLabel& own_label) {
  const auto whole_name = [&](Term name) { return is_shared(name) ? full_name(name) : shown_label(name, own_label); };
  return to_text(Presenter(whole_name, Presenter::Style::brief)(value));
}

}  // namespace ravel::cml
