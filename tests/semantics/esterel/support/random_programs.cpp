#include "tests/semantics/esterel/support/random_programs.hpp"

#include <fmt/core.h>

#include <cctype>
#include <random>

namespace ravel::esterel {
namespace {

using Form = Kernel::Kind;

std::string test_source(const SignalTest& test) {
  if (test.kind == SignalTest::Kind::signal) return test.signal;
  if (test.kind == SignalTest::Kind::negation) return "[not " + test_source(test.operands[0]) + "]";
  return fmt::format("[{} {} {}]", test_source(test.operands[0]),
                     test.kind == SignalTest::Kind::conjunction ? "and" : "or", test_source(test.operands[1]));
}

Kernel k_pause() { return {Form::pause}; }
Kernel k_exit(int trap) { return {.kind = Form::exit, .trap = trap}; }
Kernel k_trap(int trap, const Kernel& body) { return {.kind = Form::trap, .parts = {body}, .trap = trap}; }
Kernel k_seq(const Kernel& first, const Kernel& second) { return {Form::sequence, {first, second}}; }
Kernel k_par(const Kernel& first, const Kernel& second) { return {Form::parallel, {first, second}}; }
Kernel k_loop(const Kernel& body) { return {Form::loop, {body}}; }
Kernel k_halt() { return k_loop(k_pause()); }
Kernel k_suspend(const Kernel& body, const SignalTest& test) { return {Form::suspend, {body}, {}, test}; }
Kernel k_present(const SignalTest& test, const Kernel& then, const Kernel& otherwise = {}) {
  return {Form::present, {then, otherwise}, {}, test};
}

// Runs `then`, which is an exit, once the test holds.
Kernel k_watch(const SignalTest& test, bool immediate, const Kernel& then) {
  return k_loop(immediate ? k_seq(k_present(test, then), k_pause()) : k_seq(k_pause(), k_present(test, then)));
}

// Each of these uses the traps from `trap` to `trap + 2`.
Kernel k_await(const SignalTest& test, bool immediate, int trap) {
  return k_trap(trap, k_watch(test, immediate, k_exit(trap)));
}

Kernel k_abort(const Kernel& body, const SignalTest& test, bool immediate, const Kernel& handler, int trap) {
  const Kernel race = k_par(k_seq(k_suspend(body, test), k_exit(trap)), k_watch(test, false, k_exit(trap + 1)));
  const Kernel delayed = k_trap(trap, k_seq(k_trap(trap + 1, race), handler));
  return immediate ? k_present(test, handler, delayed) : delayed;
}

Kernel k_weak_abort(const Kernel& body, const SignalTest& test, bool immediate, const Kernel& handler, int trap) {
  const Kernel race = k_par(k_seq(body, k_exit(trap + 2)), k_watch(test, immediate, k_exit(trap + 1)));
  return k_trap(trap, k_seq(k_trap(trap + 1, k_seq(k_trap(trap + 2, race), k_exit(trap))), handler));
}

Kernel k_upto(const Kernel& body, const SignalTest& test, int trap) {
  return k_abort(k_seq(body, k_halt()), test, false, {}, trap);
}

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}
  unsigned below(std::size_t bound) { return static_cast<unsigned>(engine_() % bound); }
  template <class Value>
  Value among(const std::vector<Value>& values) {
    return values[below(values.size())];
  }

 private:
  std::mt19937 engine_;
};

// Each draw is a statement of its own, since the order of a call's arguments is the compiler's choice.
class PureGenerator {
 public:
  explicit PureGenerator(unsigned seed) : dice_(seed) {}

  RandomBody whole() {
    const RandomBody first = statement(0);
    const RandomBody second = statement(0);
    return {fmt::format("loop [[{}] || [{}]]; pause end", first.derived, second.derived),
            k_loop(k_seq(k_par(first.kernel, second.kernel), k_pause())), has_counts_};
  }

 private:
  static constexpr int deepest = 4;
  static constexpr int traps_a_level = 4;

  RandomBody statement(int depth) {
    if (depth == deepest || dice_.below(10) < static_cast<unsigned>(depth)) return leaf(depth * traps_a_level);
    const unsigned choice = dice_.below(20);
    if (choice < 2) return scope(depth);
    if (choice < 4) return trap(depth);
    const RandomBody first = statement(depth + 1);
    const RandomBody second = statement(depth + 1);
    return choice < 14 ? composition(first, second) : preemption(first, second, depth * traps_a_level);
  }

  RandomBody leaf(int trap) {
    const unsigned choice = dice_.below(16);
    const std::string signal = dice_.among(emittable_);
    const Kernel emit{Form::emit, {}, signal};
    const SignalTest test = signal_test();
    if (choice < 6) return {"emit " + signal, emit};
    if (choice < 8 && !traps_.empty()) {
      const int target = dice_.among(traps_);
      return {fmt::format("exit T{}", target), k_exit(target)};
    }
    if (choice == 8) return {"nothing", {}};
    if (choice == 9) return {"sustain " + signal, k_loop(k_seq(emit, k_pause()))};
    if (choice == 10) return {"await " + test_source(test), k_await(test, false, trap)};
    if (choice == 11) return {"await immediate " + test_source(test), k_await(test, true, trap)};
    if (choice != 12 || dice_.below(3) != 0) return {"pause", k_pause()};
    has_counts_ = true;
    return {"await 2 " + test_source(test), k_seq(k_await(test, false, trap), k_await(test, false, trap))};
  }

  RandomBody scope(int depth) {
    const std::string name = fmt::format("L{}", depth);
    emittable_.insert(emittable_.end(), 2, name);
    testable_.insert(testable_.end(), 4, name);
    const RandomBody body = statement(depth + 1);
    std::erase(emittable_, name);
    std::erase(testable_, name);
    return {fmt::format("signal {} in {} end", name, body.derived), {Form::signal, {body.kernel}, name}};
  }

  RandomBody trap(int depth) {
    const int done = depth * traps_a_level;
    traps_.push_back(done + 1);
    const RandomBody body = statement(depth + 1);
    traps_.pop_back();
    if (dice_.below(2) == 0)
      return {fmt::format("trap T{} in {} end", done + 1, body.derived), k_trap(done + 1, body.kernel)};
    const RandomBody handler = statement(depth + 1);
    return {fmt::format("trap T{0} in {1} handle T{0} do {2} end", done + 1, body.derived, handler.derived),
            k_trap(done, k_seq(k_trap(done + 1, k_seq(body.kernel, k_exit(done))), handler.kernel))};
  }

  RandomBody composition(const RandomBody& first, const RandomBody& second) {
    const auto& [p, kp, p_counts] = first;
    const auto& [q, kq, q_counts] = second;
    const SignalTest test = signal_test();
    const SignalTest other = signal_test();
    const unsigned choice = dice_.below(20);
    if (choice < 7) return {fmt::format("[{}]; [{}]", p, q), k_seq(kp, kq)};
    if (choice < 11) return {fmt::format("[{}] || [{}]", p, q), k_par(kp, kq)};
    if (choice < 16)
      return {fmt::format("present {} then {} else {} end", test_source(test), p, q), k_present(test, kp, kq)};
    if (choice < 18) return {fmt::format("loop [{}]; pause; [{}] end", p, q), k_loop(k_seq(kp, k_seq(k_pause(), kq)))};
    if (choice == 18) {
      return {fmt::format("present case {} do {} case {} do {} end", test_source(test), p, test_source(other), q),
              k_present(test, kp, k_present(other, kq))};
    }
    has_counts_ = true;
    const Kernel round = k_seq(kp, k_pause());
    return {fmt::format("repeat 2 times [{}]; pause end", p), k_seq(round, round)};
  }

  RandomBody preemption(const RandomBody& first, const RandomBody& second, int trap) {
    const auto& [p, kp, p_counts] = first;
    const auto& [q, kq, q_counts] = second;
    const SignalTest test = signal_test();
    const std::string s = test_source(test);
    const bool immediate = dice_.below(3) == 0;
    const std::string delay = immediate ? "immediate " + s : s;
    const Kernel until_absent = k_await({SignalTest::Kind::negation, {}, {test}}, true, trap);
    switch (dice_.below(9)) {
      case 0:
        return {fmt::format("abort {} when {} do {} end", p, delay, q), k_abort(kp, test, immediate, kq, trap)};
      case 1:
        return {fmt::format("do {} watching {} timeout {} end", p, delay, q), k_abort(kp, test, immediate, kq, trap)};
      case 2:
        return {fmt::format("weak abort {} when {} do {} end", p, delay, q),
                k_weak_abort(kp, test, immediate, kq, trap)};
      case 3:
        return {fmt::format("[weak abort {} when {}]", p, delay), k_weak_abort(kp, test, immediate, {}, trap)};
      case 4:
        return {fmt::format("[do {} upto {}]", p, s), k_upto(kp, test, trap)};
      case 5:
        return {fmt::format("[loop {} each {}]", p, s), k_loop(k_upto(kp, test, trap))};
      case 6:
        return {fmt::format("every {} do {} end", delay, p),
                k_seq(k_await(test, immediate, trap), k_loop(k_upto(kp, test, trap)))};
      case 7:
        return {fmt::format("await {} do {} end", delay, p), k_seq(k_await(test, immediate, trap), kp)};
      default:
        return {fmt::format("[suspend {} when {}]", p, delay),
                k_seq(immediate ? until_absent : Kernel(), k_suspend(kp, test))};
    }
  }

  SignalTest signal_test() {
    const unsigned choice = dice_.below(10);
    if (choice < 7) return {SignalTest::Kind::signal, dice_.among(testable_)};
    if (choice == 7) return {SignalTest::Kind::negation, {}, {signal_test()}};
    return {choice == 8 ? SignalTest::Kind::conjunction : SignalTest::Kind::disjunction,
            {},
            {signal_test(), signal_test()}};
  }

  Dice dice_;
  std::vector<std::string> emittable_ = {"X", "Y", "Z"};
  std::vector<std::string> testable_ = {"A", "B", "C", "A", "B", "X", "Y"};
  std::vector<int> traps_;
  bool has_counts_ = false;
};

class DataGenerator {
 public:
  explicit DataGenerator(unsigned seed) : dice_(seed) {}

  std::string whole() {
    const std::string first = thread(1);
    const std::string second = renamed(thread(2));
    return fmt::format(
        "signal S := 0 : combine integer with + in loop [{} || {}]; pause end || every S do emit V(?S) end end", first,
        second);
  }

 private:
  static constexpr int deepest = 4;

  // So that a property can name the variables of each thread.
  static std::string renamed(std::string text) {
    for (std::size_t at = 1; at + 1 < text.size(); ++at) {
      const bool stands_alone = std::isalpha(text[at - 1]) == 0 && std::isalpha(text[at + 1]) == 0;
      if (stands_alone && (text[at] == 'x' || text[at] == 'y')) text[at] = text[at] == 'x' ? 'u' : 'w';
    }
    return text;
  }

  std::string thread(int depth) { return fmt::format("var x := 0, y := 1 : integer in {} end", statement(depth)); }

  std::string statement(int depth) {
    if (depth >= deepest) return leaf();
    const std::string p = statement(depth + 1);
    const std::string q = statement(depth + 1);
    const std::string test = dice_.among<std::string>({"A", "B", "N", "pre(X)", "pre(S)", "[A and not B]", "Y"});
    const std::string data = condition();
    const unsigned choice = dice_.below(12);
    if (choice < 3) return fmt::format("{}; {}", p, q);
    if (choice < 5) return fmt::format("if {} then {} else {} end", data, p, q);
    if (choice < 7) return fmt::format("present {} then {} else {} end", test, p, q);
    if (choice < 9) return fmt::format("[abort loop {}; pause; {} end when 2 {}]", p, q, test);
    if (choice == 9) return fmt::format("[suspend {}; pause; {} when {}]", p, q, test);
    if (choice == 10) return fmt::format("trap T in loop {}; if {} then exit T end; pause end end; {}", p, data, q);
    return fmt::format("repeat y times {}; pause end; {}", p, q);
  }

  std::string leaf() {
    const std::string number = value();
    const std::string variable = dice_.among<std::string>({"x", "y"});
    const unsigned choice = dice_.below(14);
    if (choice < 4) return fmt::format("{} := ({}) mod 3", variable, number);
    if (choice < 6) return fmt::format("present N then {0} := ({0} + ?N mod 2) mod 3 end", variable);
    if (choice < 8) return fmt::format("emit S(({}) mod 3)", number);
    if (choice < 11) return "emit " + dice_.among<std::string>({"X", "Y", "Z"});
    return choice == 11 ? "if y = 2 then x := x / 0 end" : "pause";
  }

  std::string value() {
    return dice_.among<std::string>({"x + 1", "y - 1", "x + y", "2 * x", "pre(?S)", "1", "y / 2"});
  }

  std::string condition() {
    const std::string left = value();
    return left + dice_.among<std::string>({" = 1", " > y", " <= 0", " <> 2 and y > 0", " = 2 or ?S > 1"});
  }

  Dice dice_;
};

}  // namespace

std::string to_source(const Kernel& statement) {
  const auto part = [&](std::size_t index) { return to_source(statement.parts[index]); };
  switch (statement.kind) {
    case Form::pause:
      return "pause";
    case Form::exit:
      return fmt::format("exit T{}", statement.trap);
    case Form::emit:
      return "emit " + statement.signal;
    case Form::present:
      return fmt::format("present {} then {} else {} end", test_source(statement.test), part(0), part(1));
    case Form::suspend:
      return fmt::format("[suspend {} when {}]", part(0), test_source(statement.test));
    case Form::sequence:
      return fmt::format("[{}; {}]", part(0), part(1));
    case Form::parallel:
      return fmt::format("[{} || {}]", part(0), part(1));
    case Form::loop:
      return fmt::format("loop {} end", part(0));
    case Form::trap:
      return fmt::format("trap T{} in {} end", statement.trap, part(0));
    case Form::signal:
      return fmt::format("signal {} in {} end", statement.signal, part(0));
    default:
      return "nothing";
  }
}

RandomBody random_pure_body(unsigned seed) { return PureGenerator(seed).whole(); }

std::string random_body_with_data(unsigned seed) { return DataGenerator(seed).whole(); }

std::vector<std::string> random_inputs(unsigned seed, unsigned count) {
  Dice dice(seed);
  std::vector<std::string> instants(count);
  for (std::string& inputs : instants) {
    for (const char* input : {"A ", "B ", "C "}) inputs += dice.below(2) == 0 ? input : "";
    inputs += dice.among<std::string>({"", "", "N(0)", "N(1)", "N(-1)"});
  }
  return instants;
}

}  // namespace ravel::esterel
