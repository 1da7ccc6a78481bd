#include "semantics/manifold/rules/buffer.hpp"

#include <set>
#include <utility>

#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/scanner.hpp"

namespace ravel::manifold {
namespace {

using Opcode = RegularExpression::Operation;

// The input is a row of cells: '0' and '1' for bits, and these two.
constexpr char end_of_unit = '|';  // the appendix's "null character", which only \> and $ match
constexpr char opaque_unit = '#';  // a number, a boolean or a reference, whose bits are not laid down

bool is_text(Term unit) { return type_of(unit) == Type::string || type_of(unit) == Type::character; }

std::string cells_of(Term unit) { return has_known_bits(unit) ? bits_in(unit) : std::string(1, opaque_unit); }

// An extraction operator, or a literal, that a match passed.
struct Mark {
  int position;
  int literal;  // -1 for an extraction operator
};

struct Thread {
  int counter = 0;
  int position = 0;
  std::array<int, 18> registers{};
  std::vector<Mark> marks = {};
};

struct Attempt {
  std::optional<Thread> longest;
  bool wants_more = false;
};

class Matcher {
 public:
  Matcher(const RegularExpression& expression, TermSpan units) : expression_(expression), units_(units) {
    for (const Term unit : units) {
      starts_.push_back(static_cast<int>(cells_.size()));
      cells_ += cells_of(unit) + end_of_unit;
    }
    starts_.push_back(static_cast<int>(cells_.size()));
  }

  int start_of(std::size_t unit) const { return starts_[unit]; }
  std::size_t unit_at(int position) const { return std::ranges::upper_bound(starts_, position) - starts_.begin() - 1; }
  // How far apart the places are at which a match may start.
  int stride_in(std::size_t unit) const { return !expression_.has_bits && text_in(units_[unit]) ? 8 : 1; }

  // Follows every way to match from `start`. Among the longest, the first found repeats as often as it can.
  Attempt attempt(int start) const {
    Attempt found;
    std::set<std::vector<int>> seen;
    std::vector<Thread> threads{{.position = start}};
    while (!threads.empty()) {
      check_resources();
      Thread thread = std::move(threads.back());
      threads.pop_back();
      while (true) {
        const auto [operation, operand] = expression_.code[thread.counter];
        if (operation == Opcode::accept) {
          if (!found.longest || thread.position > found.longest->position) found.longest = thread;
          break;
        }
        if (operation == Opcode::fork) {
          if (!seen.insert(key_of(thread)).second) break;
          threads.push_back(thread);
          threads.back().counter += operand;
        } else if (!advance(thread, operation, operand)) {
          found.wants_more = found.wants_more || (thread.position == starts_.back() && operation <= Opcode::typed) ||
                             (thread.position == starts_.back() && operation == Opcode::repeat_register);
          break;
        }
        thread.counter += operation == Opcode::jump ? operand : 1;
      }
    }
    return found;
  }

  void extract(int start, const Thread& match, std::vector<Term>& units) const {
    bool is_inside = !expression_.has_extraction;
    std::vector<Term> pieces;
    int from = start;
    for (const auto [position, literal] : match.marks) {
      if (is_inside) add_pieces(from, position, pieces);
      from = position;
      if (literal >= 0 && is_inside) pieces.push_back(Term::string(expression_.texts[literal]));
      if (literal >= 0) continue;
      if (is_inside) units.push_back(joined(std::exchange(pieces, {})));
      is_inside = !is_inside;
    }
    if (!is_inside) return;
    add_pieces(from, match.position, pieces);
    units.push_back(joined(pieces));
  }

 private:
  std::vector<int> key_of(const Thread& thread) const {
    std::vector<int> key{thread.counter, thread.position};
    if (expression_.has_back_reference) key.insert(key.end(), thread.registers.begin(), thread.registers.end());
    return key;
  }

  char cell(int position) const { return position >= 0 && position < starts_.back() ? cells_[position] : '\0'; }
  bool starts_unit(int position) const { return position == 0 || cell(position - 1) == end_of_unit; }

  // -1 where there are not eight bits.
  int byte_at(int position) const {
    int byte = 0;
    for (int bit = position; bit < position + 8; ++bit) {
      if (cell(bit) != '0' && cell(bit) != '1') return -1;
      byte = byte * 2 + (cell(bit) - '0');
    }
    return byte;
  }

  bool is_word_at(int position) const {
    return byte_at(position) >= 0 && is_word_character(static_cast<char>(byte_at(position)));
  }

  bool take_cells(Thread& thread, std::string_view wanted) const {
    for (std::size_t offset = 0; offset < wanted.size(); ++offset) {
      const char found = cell(thread.position + static_cast<int>(offset));
      if (found != wanted[offset] && (wanted[offset] != '.' || (found != '0' && found != '1'))) return false;
    }
    thread.position += static_cast<int>(wanted.size());
    return true;
  }

  bool advance(Thread& thread, Opcode operation, int operand) const {
    const int here = thread.position;
    switch (operation) {
      case Opcode::character:
        if (byte_at(here) < 0 || !expression_.sets[operand][byte_at(here)]) return false;
        thread.position += 8;
        return true;
      case Opcode::bits:
        return take_cells(thread, expression_.texts[operand]);
      case Opcode::typed:
        return cell(here) == opaque_unit && type_of(units_[unit_at(here)]) == static_cast<Type>(operand) &&
               take_cells(thread, "#");
      case Opcode::line_start:
        return starts_unit(here) || byte_at(here - 8) == '\n';
      case Opcode::line_end:
        return byte_at(here) == '\n' || take_cells(thread, "|");
      case Opcode::unit_start:
        return starts_unit(here);
      case Opcode::unit_end:
        return take_cells(thread, "|");
      case Opcode::word_start:
        return (is_word_at(here) || here == starts_.back()) && !is_word_at(here - 8);
      case Opcode::word_end:
        return is_word_at(here - 8) && !is_word_at(here);
      case Opcode::repeat_register:
        return take_register(thread, thread.registers[2 * static_cast<std::size_t>(operand)],
                             thread.registers[2 * operand + 1]);
      case Opcode::open_register:
      case Opcode::close_register:
        thread.registers[2 * operand + (operation == Opcode::close_register ? 1 : 0)] = here;
        return true;
      case Opcode::extraction:
      case Opcode::literal:
        thread.marks.push_back({here, operation == Opcode::literal ? operand : -1});
        return true;
      default:
        return true;
    }
  }

  bool take_register(Thread& thread, int begin, int end) const {
    for (int offset = 0; offset < end - begin; ++offset) {
      const bool both_opaque = cell(begin + offset) == opaque_unit && cell(thread.position + offset) == opaque_unit;
      if (both_opaque && units_[unit_at(begin + offset)] != units_[unit_at(thread.position + offset)]) return false;
    }
    return take_cells(thread, std::string_view(cells_).substr(begin, std::max(end - begin, 0)));
  }

  // A whole unit stays what it is, and whole characters of a text stay text.
  void add_pieces(int begin, int end, std::vector<Term>& pieces) const {
    while (begin < end) {
      const std::size_t unit = unit_at(begin);
      const int last = starts_[unit + 1] - 1;
      const int length = std::min(end, last) - begin;
      const int offset = begin - starts_[unit];
      if (length > 0 && offset == 0 && begin + length == last) {
        pieces.push_back(units_[unit]);
      } else if (length > 0 && is_text(units_[unit]) && offset % 8 == 0 && length % 8 == 0) {
        pieces.push_back(Term::string(contents_of(units_[unit]).substr(offset / 8, length / 8)));
      } else if (length > 0) {
        pieces.push_back(bits_value(std::string_view(cells_).substr(begin, length)));
      }
      begin = last + 1;
    }
  }

  // Pieces make a bit string if one of them is, and otherwise a string, in which a number stands as its digits.
  static Term joined(const std::vector<Term>& pieces) {
    if (pieces.size() == 1) return pieces[0];
    const bool as_bits = std::ranges::count(pieces, Type::bits, type_of) > 0;
    std::string whole;
    for (const Term piece : pieces) {
      const bool is_bits = type_of(piece) == Type::bits;
      const std::string text = is_bits || is_text(piece)         ? std::string(contents_of(piece))
                               : type_of(piece) >= Type::process ? "&"
                                                                 : to_text(piece);
      whole += as_bits && !is_bits ? bits_of_text(text) : text;
    }
    return as_bits ? bits_value(whole) : Term::string(whole);
  }

  const RegularExpression& expression_;
  TermSpan units_;
  std::string cells_;
  std::vector<int> starts_;  // of each unit, and the end of the last
};

}  // namespace

// The leftmost match must start in the oldest unit, or that unit is discarded. A match of nothing does not count.
Bundles feed_buffer(const RegularExpression& expression, Term held, Term unit) {
  Terms units(held ? held.args().subspan(1) : TermSpan());
  units.push_back(unit);
  const Matcher matcher(expression, units);
  Bundles bundles;
  int position = held ? static_cast<int>(held[0].as_integer()) : 0;
  while (position < matcher.start_of(units.size())) {
    const std::size_t oldest = matcher.unit_at(position);
    const int end = matcher.start_of(oldest + 1);
    const bool is_untouched = position == matcher.start_of(oldest);
    Attempt attempt;
    int start = position;
    for (; start < end - 1 || (start == position && is_untouched); start += matcher.stride_in(oldest)) {
      attempt = matcher.attempt(start);
      if (attempt.longest && attempt.longest->position == start) attempt.longest.reset();
      if (attempt.longest || attempt.wants_more) break;
    }
    if (attempt.wants_more) {
      Terms rest{Term::integer(position - matcher.start_of(oldest))};
      rest.insert(rest.end(), units.begin() + static_cast<std::ptrdiff_t>(oldest), units.end());
      bundles.rest = Term::list(rest);
      break;
    }
    if (attempt.longest) matcher.extract(start, *attempt.longest, bundles.units);
    bundles.rejected = bundles.rejected || (!attempt.longest && is_untouched);
    position = attempt.longest ? attempt.longest->position : end;
  }
  return bundles;
}

bool matches_in(const RegularExpression& expression, Term unit) {
  const Matcher matcher(expression, {&unit, 1});
  for (int start = 0; start < matcher.start_of(1); start += matcher.stride_in(0)) {
    if (matcher.attempt(start).longest) return true;
  }
  return false;
}

}  // namespace ravel::manifold
