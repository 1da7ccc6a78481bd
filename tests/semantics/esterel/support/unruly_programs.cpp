#include "tests/semantics/esterel/support/unruly_programs.hpp"

#include <fmt/core.h>

#include <random>
#include <vector>

namespace ravel::esterel {
namespace {

// Each draw is a statement of its own, since the order of a call's arguments is the compiler's choice.
class UnrulyGenerator {
 public:
  explicit UnrulyGenerator(unsigned seed) : engine_(seed), is_careless_(seed % 3 == 0) {}

  UnrulyModule whole() {
    std::string head =
        "module M: input A, B, N := 0 : integer; output X, Y, V : integer, W := 0 : combine integer with +;";
    const auto maybe = [&](const char* declaration, std::vector<std::string>& list, const char* use) {
      if (below(4) != 0) return;
      head += declaration;
      list.insert(list.end(), 2, use);
    };
    maybe(" inputoutput IO;", actions_, "present IO then emit X else present A then emit IO end end");
    maybe(" sensor G : integer;", values_, "?G");
    maybe(" constant K : integer;", values_, "K");
    maybe(" function f(integer) : integer, r() : integer;", values_, below(2) == 0 ? "f(x)" : "r() - r()");
    maybe(" procedure P(integer)();", actions_, "call P(y)()");
    if (below(4) == 0) head += below(2) == 0 ? " relation A # B;" : " relation N => B;";
    const std::string first = thread(1);
    const std::string second = thread(2);
    const auto module = [&](const char* more) {
      return fmt::format("{}\nsignal S := 0 : combine integer with + in\nloop {}; pause end\n|| {}{}\nend end module\n",
                         head, first, second, more);
    };
    return {module(""),
            module("\n|| var z : integer in if false then pause; await [pre(B) and A]; z := ?N + pre(?W) + z end end")};
  }

 private:
  static constexpr int deepest = 4;

  unsigned below(std::size_t bound) { return static_cast<unsigned>(engine_() % bound); }
  std::string among(const std::vector<std::string>& texts) { return texts[below(texts.size())]; }
  bool slips() { return below(is_careless_ ? 3 : 12) == 0; }

  // A thread has variables of its own, since branches may not share them.
  std::string thread(int depth) {
    const char* initial = slips() ? "" : " := 1";
    return fmt::format("var x := 0, y{} : integer in {} end", initial, statement(depth));
  }

  std::string statement(int depth) {
    if (depth >= deepest) return action();
    const unsigned choice = below(20);
    if (choice < 2) {
      const std::string left = thread(depth + 1);
      return fmt::format("[{} || {}]", left, thread(depth + 1));
    }
    if (choice == 2) return thread(depth + 1);
    if (choice == 3) return fmt::format("signal S := 1 : combine integer with * in {} end", statement(depth + 1));
    if (choice == 4) return trap(depth);
    const std::string p = statement(depth + 1);
    const std::string q = statement(depth + 1);
    const std::string s = test();
    if (choice < 9) return fmt::format("{}; {}", p, q);
    if (choice < 11) return fmt::format("present {} then {} else {} end", s, p, q);
    if (choice == 11) return fmt::format("if {} > 0 and x < 1 then {} else {} end", value(), p, q);
    if (choice == 12) return fmt::format("loop {}; {}{} end", p, slips() ? "" : "pause; ", q);
    if (choice == 13) return fmt::format("[abort {}; halt when case 2 {} do {} case immediate B end]", p, s, q);
    if (choice == 14) return fmt::format("[weak abort {}; pause; {} when {}]", p, q, s);
    if (choice == 15) return fmt::format("[suspend {}; pause; {} when {}]", p, q, s);
    if (choice == 16) return fmt::format("repeat x + 1 times {}; pause end; {}", p, q);
    return choice == 17 ? fmt::format("{}; pause; {}", p, q) : fmt::format("every {} do {} end", s, p);
  }

  std::string trap(int depth) {
    actions_.insert(actions_.end(), 5, fmt::format("exit T{}(x)", depth));
    const std::string body = statement(depth + 1);
    actions_.resize(actions_.size() - 5);
    return fmt::format("trap T{0} : combine integer with + in {1} handle T{0} do x := ??T{0} mod 2 end", depth, body);
  }

  std::string action() {
    const std::string number = value();
    const unsigned choice = below(12);
    if (choice < 3) return fmt::format("{} := ({}) mod 2", among({"x", "y"}), number);
    if (choice < 5) return fmt::format("emit {}(({}) mod 2)", slips() ? "V" : among({"S", "W"}), number);
    return among(actions_);
  }

  std::string value() { return slips() ? among({"?S", "?W", "pre(?V)", "1 / x", "?V"}) : among(values_); }

  std::string test() {
    return slips() ? among({"X", "S", "W", "[Y or A]", "[not V]"})
                   : among({"A", "B", "N", "pre(S)", "pre(A)", "[A and not B]", "Y"});
  }

  std::mt19937 engine_;
  bool is_careless_;
  std::vector<std::string> actions_ = {"emit X", "emit Y", "pause", "nothing", "present N then y := ?N end"};
  std::vector<std::string> values_ = {"x + 1", "y", "x - y", "1", "pre(?S)", "?N"};
};

}  // namespace

UnrulyModule random_unruly_module(unsigned seed) { return UnrulyGenerator(seed).whole(); }

}  // namespace ravel::esterel
