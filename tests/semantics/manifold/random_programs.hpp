// Small random MANIFOLD programs, for differential tests. They pass the static checks, and most have few states.
#pragma once

#include <initializer_list>
#include <random>
#include <string>
#include <vector>

#include "semantics/core/model/options.hpp"

namespace ravel::testing {

struct ManifoldFeatures {
  bool kernel = false;
  bool anonymous = true;  // implicit activations, whose names depend on the order within a group
  unsigned order = 0;     // another number gives the same program with the members of each group in another order
};

struct RandomManifold {
  std::string text;
  ModelOptions options;                  // to load it with
  std::vector<std::string> state_atoms;  // that properties may use
};

class ManifoldGenerator {
 public:
  ManifoldGenerator(unsigned seed, ManifoldFeatures features)
      : random_(seed), shuffler_(features.order), features_(features) {
    // A program that leaves some features out uses the others more, and gives reduction more to do.
    has_endings_ = one_in(3);
    has_references_ = one_in(5);
    is_dataflow_ = one_in(3);
  }

  RandomManifold program() {
    RandomManifold made{features_.kernel ? kernel_program() : full_program(),
                        {},
                        {"ended(main)", "active(w)", "ended(u)", "w@a", "main@b"}};
    made.options.by_language["max-queue"] = {"3"};
    made.options.by_language["max-instances"] = {"8"};
    return made;
  }

 private:
  using Texts = std::vector<std::string>;

  unsigned below(std::size_t bound) { return static_cast<unsigned>(random_() % bound); }
  bool one_in(unsigned odds) { return below(odds) == 0; }
  // Braces fix the order in which the random parts are made, whatever the compiler.
  static std::string joined(std::initializer_list<std::string> parts) {
    std::string text;
    for (const std::string& part : parts) text += part;
    return text;
  }
  std::string one_of(const Texts& choices) { return choices[below(choices.size())]; }
  std::string event() { return one_of({"a", "b"}); }

  std::string group(Texts members) {
    std::string text;
    while (!members.empty()) {
      const auto next =
          members.begin() + static_cast<std::ptrdiff_t>(features_.order == 0 ? 0 : shuffler_() % members.size());
      text += (text.empty() ? "" : ", ") + *next;
      members.erase(next);
    }
    return "(" + text + ")";
  }

  // --- The kernel. r and s only relay.

  std::string kernel_stream(const std::string& inside) {
    std::string stream = joined({one_of({"A.o", "A.o", "w.output", "r.output", "s.output", "self.input"}), " -> ",
                                 one_of({"r.input", "s.input", "u.input", "w.input", "self.output"})});
    return inside != "main" && one_in(2) ? "self.input -> self.output" : stream;
  }

  std::string kernel_action(const std::string& inside) {
    if (has_endings_ && one_in(6))
      return one_of({"broadcast a", "broadcast abort", "deactivate w", "raise break", "do abort"});
    if (one_in(8)) return one_of({"guard(input, a)", "getunit(input) -> self.output", "activate u"});
    if (one_in(8)) return joined({"[", kernel_stream(inside), ", ", kernel_stream(inside), "]"});
    return one_in(3) ? joined({one_of({"raise ", "raise ", "do "}), event()}) : kernel_stream(inside);
  }

  std::string kernel_body(const std::string& inside, Texts first) {
    for (unsigned count = 1 + below(2); count > 0; --count) first.push_back(kernel_action(inside));
    std::string text = " {\n  start.self: " + group(first) + ".\n";
    for (unsigned count = below(is_dataflow_ ? 2 : 3); count > 0; --count) {
      text += joined({"  ", one_of({"a", "b", "a", "b", "death", "terminate", "abort"}), ".",
                      one_of({"*", "*", "w", "A", "main"}), ": "});
      text += one_in(6) ? one_of({"ignore", inside == "m" ? "return" : "m"})
                        : group({kernel_action(inside), kernel_action(inside)});
      text += ".\n";
    }
    return text + "}\n";
  }

  std::string kernel_program() {
    Texts first{"activate w", one_of({"activate u", "activate A"})};
    if (is_dataflow_)
      first = {"activate A",     "activate r",          "activate s",
               "A.o -> r.input", "r.output -> s.input", "s.output -> self.input"};
    const std::string fixed = R"(
manifold r { start.self: self.input -> self.output. }
manifold s { start.self: self.input -> self.output. }
manner m { start.self: A.o -> self.input. a.*: return. b.*: raise a. }
)";
    return joined({"atomic A out o.", one_in(2) ? "" : " event a.", fixed, "manifold u", kernel_body("u", {}),
                   "manifold w", kernel_body("w", {}), "manifold main", kernel_body("main", first)});
  }

  // --- Version 1.0. All may name the globals p, v, f and r. `peer` is another manifold.

  std::string source() {
    if (features_.anonymous && one_in(7))
      return one_of({"1 - v", "child(p)", "child(output)", "v == 0", "getunit(input) * 1"});
    return one_of({"0", "1", "\"x\"", "input", "getunit(input)", peer_, peer_, "f", "r", "v"});
  }

  std::string sink() {
    if (features_.anonymous && one_in(8))
      return one_of({"sysoutput()", "pass1() -> p", "count1(1, a)", "check_integer()", "pass()", "pass() -> pass()"});
    return one_of({"p", "p", "output", peer_, "f", "r", "void", one_in(2) ? "p" : group({"-> p", "-> f"})});
  }

  std::string action() {
    if (has_endings_ && one_in(6))
      return one_of({"shutdown", "cancel", "deactivate " + peer_, "deactivate f", "raise terminate", "raise break"});
    if (has_references_ && one_in(5)) return one_of({"&" + peer_ + " -> output", "&self -> " + peer_, "&a -> r"});
    if (one_in(8))
      return one_of(
          {"guard(input, a)", "halt", "void", "v = 1", "activate f", features_.anonymous ? "alarm(1, b)" : "v = 0"});
    if (one_in(3)) return one_in(3) ? peer_ : joined({one_of({"raise ", "raise ", "do "}), event()});
    return joined({source(), " -> ", sink()});
  }

  std::string body() {
    if (one_in(8)) return one_of({"m(" + peer_ + ", " + action() + ")", has_references_ ? "fetch()" : "p = v"});
    if (features_.anonymous && one_in(12)) return joined({"if(v == 0, ", action(), ", ", action(), ")"});
    if (features_.anonymous && one_in(8)) return "activate n; n = 1; n = 1 - n; " + action();
    if (one_in(3)) return action();
    return one_in(2) ? group({action(), action()}) : joined({action(), "; ", action()});
  }

  std::string blocks(const std::string& peer, const std::string& opening) {
    peer_ = peer;
    std::string text = joined({"  process n is variable.\n", one_in(3) ? "  permanent " + peer + ".\n" : "",
                               "  start: ", opening, body(), ".\n"});
    for (unsigned count = below(is_dataflow_ ? 2 : 3); count > 0; --count) {
      text += "  " + one_of({"a", "b", "a", "b", "a." + peer, "death", "death." + peer, "terminate", "returned",
                             "disconnected_i.input", "*." + peer});
      text += joined({": ", one_in(8) ? one_of({"ignore", "save"}) : body(), ".\n"});
    }
    return text + "}\n";
  }

  std::string full_program() {
    Texts first{"activate p", "activate w(u)", one_of({"activate u", "activate v", "activate r"})};
    if (is_dataflow_) first.insert(first.end(), {"activate f", "activate r"});
    const std::string flow = is_dataflow_ ? group({"0 -> f", "1 -> f", "f -> r", one_of({"r -> p", "r -> w", "r -> u"}),
                                                   one_of({"w", "u -> p", "w -> f"})}) +
                                                "; "
                                          : "";
    const std::string fixed = R"(.
relay() { start: input -> output. }
child(to) port out to. { start: 1 -> to; raise a. }
manner m(q, g) process q. group g. { start: g; q. a.q: return. }
manner fetch() { process q deref input. start: "y" -> q. }
)";
    return joined({"event a, b.\nprocess p is sysoutput.\nprocess v is variable.\nprocess f is ",
                   one_of({"pass", "pass", "pass1"}), ".\nprocess r is ", one_of({"pass", "relay"}), fixed,
                   one_in(4) ? "other() event c. atomic.\n" : "other() {\n" + blocks("parent", ""),
                   "worker(q) process q. {\n", blocks("q", ""),
                   "main() {\n  process w is worker.\n  process u is other.\n",
                   blocks("w", group(first) + "; " + flow)});
  }

  std::mt19937 random_, shuffler_;
  ManifoldFeatures features_;
  bool has_endings_ = false, has_references_ = false, is_dataflow_ = false;
  std::string peer_;
};

inline RandomManifold random_manifold(unsigned seed, ManifoldFeatures features = {}) {
  return ManifoldGenerator(seed, features).program();
}

}  // namespace ravel::testing
