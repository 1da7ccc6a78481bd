// The terms of a script: their types (4.2), matching (4.5) and text.
#pragma once

#include <boost/container/small_vector.hpp>
#include <functional>
#include <string>
#include <string_view>

#include "semantics/core/terms/indices.hpp"
#include "semantics/core/terms/term.hpp"

namespace ravel::toolbus {

// A type is a term without variables.
namespace types {
inline const Term any = Term::constant("term");
inline const Term boolean = Term::constant("bool");
inline const Term integer = Term::constant("int");
inline const Term real = Term::constant("real");
inline const Term string = Term::constant("str");
inline const Term bytes = Term::constant("bstr");
inline const Term list = Term::constant("list");
}  // namespace types

// `<int>` is placeholder(int).
inline const Symbol placeholder{"<>"};
// In a pattern, `X?` is hole(Variable::local, type, X).
inline const Symbol hole{"?"};

inline std::string_view name_of(Term constant) { return constant.head().name(); }
inline std::string quoted_name(Term constant) { return "'" + std::string(name_of(constant)) + "'"; }

// [require-type]
bool has_type(Term value, Term type);
// `list` for `list(int)` and `[int, str]`, `f` for `f(int)`.
Term outermost(Term type);
// Whether some value has both types.
bool types_overlap(Term left, Term right);

struct Match {
  struct Binding {
    std::uint32_t local;
    Term value;
  };
  using Bindings = boost::container::small_vector<Binding, 4>;
  Bindings left, right;
};

// [match1] Both sides may have holes and placeholders. On success `found` has the values of the holes.
bool match(Term left, Term right, Match& found);
// [cmatchp]
bool does_match(Term left, Term right);
// Of two terms that match: the one term that has the values of both.
Term filled_in(Term left, Term right);
// Whether two patterns could match, if each placeholder stands for any pattern of its type.
bool may_match(Term left, Term right);

// With a placeholder for each hole.
Term without_holes(Term pattern);

// With holes and placeholders as they are written, for events and reports.
Term shown(Term term);
inline std::string shown_text(Term term) { return to_text(shown(term)); }
// As printf writes it: without blanks.
std::string printed(Term term);

// Replaces each subterm for which `replacement` gives a term.
Term rewrite(Term term, const std::function<Term(Term)>& replacement);

}  // namespace ravel::toolbus
