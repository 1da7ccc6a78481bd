// Small random T scripts, for differential tests. They pass the static checks, and most have few states.
#pragma once

#include <initializer_list>
#include <random>
#include <string>
#include <vector>

#include "semantics/core/model/options.hpp"

namespace ravel::testing {

struct ScriptFeatures {
  bool notes = true;
  bool creation = true;
  bool extensions = true;  // biased choice, disrupt, shutdown, calls through variables, run-time errors
  bool time = false;
  bool tools = false;
  bool monitors = false;  // and reconfigure; needs `tools`
};

struct RandomScript {
  std::string text;
  ModelOptions options;                  // to load it with
  std::vector<std::string> state_atoms;  // that properties may use
};

class ScriptGenerator {
 public:
  ScriptGenerator(unsigned seed, ScriptFeatures features) : random_(seed), features_(features) {
    // A script that leaves some features out uses the others more, and gives reduction more to do.
    features_.notes = features.notes && one_in(2);
    features_.creation = features.creation && one_in(3);
    features_.extensions = features.extensions && one_in(2);
    is_absolute_ = one_in(3);
  }

  RandomScript script() {
    RandomScript made;
    made.options.by_language["max-queue"] = {"3"};
    made.options.by_language["max-tools"] = {"1"};
    if (one_in(5)) made.options.by_language["dialect"] = {"paper"};
    if (features_.time && one_in(3)) made.options.by_language["urgent"] = {""};
    if (features_.tools) made.text += "tool t is { command = \"t\" }\n" + tool_model();
    if (features_.tools && one_in(3)) made.options.by_language["tool"] = {"t=Model"};

    made.text += "process Helper(X : int, Y : int?" + tool_formal() + ") is " + expression(1) + "\n";
    may_call_ = true;
    made.text += "process Child(X : int" + tool_formal() + ") is let Y : int in " + expression(1) + " endlet\n";
    may_create_ = features_.creation;
    std::string started;
    for (unsigned index = 0, count = 2 + below(features_.tools ? 2 : 3); index < count; ++index) {
      const std::string name = "P" + std::to_string(index);
      made.text += "process " + name + "(X : int, Y : int, H : str) is " + main_body(index) + "\n";
      started += (index == 0 ? "" : ", ") + name + "(" + bit();
      started += ", 0, \"Helper\")";
      made.state_atoms.insert(made.state_atoms.end(), {name + ".X = 1", name + ".Y = 0", "ended(" + name + ")"});
    }
    if (features_.creation && made.text.find("create(") != std::string::npos)
      made.state_atoms.emplace_back("Child.X = 1");
    made.text += "toolbus(" + started + ")\n";
    return made;
  }

 private:
  unsigned below(std::size_t bound) { return static_cast<unsigned>(random_() % bound); }
  bool one_in(unsigned odds) { return below(odds) == 0; }
  // Braces fix the order in which the random parts are made, whatever the compiler.
  static std::string joined(std::initializer_list<std::string> parts) {
    std::string text;
    for (const std::string& part : parts) text += part;
    return text;
  }
  std::string one_of(std::initializer_list<std::string> choices) { return choices.begin()[below(choices.size())]; }

  std::string bit() { return one_of({"0", "1"}); }
  std::string variable() { return one_of({"X", "Y"}); }
  std::string value() { return one_of({"0", "1", "X", "Y"}); }
  std::string pattern() { return one_of({"0", "1", "X", "X?", "Y?", "Y?"}); }
  std::string topic() { return one_of({"a", "a", "b"}); }
  std::string tool_formal() const { return features_.tools ? ", T : t" : ""; }
  std::string tool_actual() const { return features_.tools ? ", T" : ""; }

  std::string main_body(unsigned index) {
    std::string body = std::string("let Id : int") + tool_formal() + " in ";
    if (features_.notes && !one_in(3)) body += joined({"subscribe(", topic(), "(<int>)) . "});
    if (features_.tools) {
      body += index == 0 ? one_of({"execute(t, T?)", "execute(t, T?) . snd-msg(share, T)", "rec-connect(T?)"})
                         : one_of({"execute(t, T?)", "(rec-msg(share, T?) + tau)"});
      body += " . ";
    }
    if (features_.monitors && index == 0) {
      body += joined({"attach-monitor(T, ", one_of({"logger", "viewer", "controller"}), ", [1]) . "});
    }
    is_main_ = true;
    body += one_in(2) ? "(" + expression(2) + ") * delta" : expression(3);
    return body + " endlet";
  }

  std::string tool_model() {
    return joined({"process Model is let R : term in (rec-eval(R?) . (snd-value(", bit(),
                   ") + rec-cancel) + rec-do(R?)",
                   one_of({"", " + snd-event(e(0))", " + snd-event(e(1)) . printf(\"e\")"}), " + rec-ack-event(R?)) * ",
                   one_of({"delta", "rec-terminate(R?)", "snd-disconnect"}), " endlet\n"});
  }

  std::string expression(unsigned depth) {
    if (depth == 0 || one_in(5)) return atom();
    const auto binary = [&](const char* symbol) {
      return joined({"(", expression(depth - 1), symbol, expression(depth - 1), ")"});
    };
    switch (below(features_.extensions ? 12 : 10)) {
      case 0:
      case 1:
      case 2:
        return binary(" + ");
      case 3:
        return binary(one_in(2) ? " * " : " || ");
      case 4:
        return joined({"if equal(", variable(), ", ", value(), ") then ", expression(depth - 1),
                       one_in(3) ? "" : " else " + expression(depth - 1), " fi"});
      case 10:
        return binary(one_in(2) ? " <+ " : " +> ");
      case 11:
        return binary(" >> ");
      default:
        return binary(" . ");
    }
  }

  std::string atom() {
    if (may_call_ && one_in(10)) {
      const bool is_dynamic = is_main_ && features_.extensions && one_in(4);
      return joined({is_dynamic ? "H(" : "Helper(", value(), ", ", variable(), "?", tool_actual(), ")"});
    }
    if (features_.tools && one_in(3)) return tool_dialogue();
    return joined({untimed_atom(), features_.time && one_in(3) ? timers() : ""});
  }

  std::string untimed_atom() {
    if (may_create_ && one_in(6)) return joined({"create(Child(", value(), tool_actual(), "), Id?)"});
    if (features_.notes && one_in(3)) return note_atom();
    if (features_.extensions && one_in(25))
      return one_of({"shutdown(\"\")", "X := div(X, Y)", "X := mod(process-id, 2)"});
    if (features_.monitors && one_in(20)) {
      return one_of({"detach-monitor([1])", "reconfigure(\"process N is snd-msg(a, 1) toolbus(N)\", [1], bye)"});
    }
    switch (below(9)) {
      case 0:
        return "tau";
      case 1:
        return joined({variable(), " := ", one_in(2) ? value() : "sub(1, X)"});
      case 2:
        return one_in(2) ? "printf(\"%d\", X)" : "tau";
      default:
        if (one_in(2)) return joined({"rec-msg(", topic(), ", ", pattern(), ")"});
        return joined({"snd-msg(", topic(), ", ", one_in(8) ? pattern() : value(), ")"});
    }
  }

  std::string note_atom() {
    const std::string verb =
        one_of({"snd-note", "snd-note", "snd-note", "rec-note", "rec-note", "no-note", "subscribe", "unsubscribe"});
    const std::string argument = verb == "snd-note"   ? value()
                                 : verb == "rec-note" ? pattern()
                                                      : one_of({"<int>", "<int>", "X"});
    return joined({verb, "(", topic(), "(", argument, "))"});
  }

  std::string tool_dialogue() {
    return one_of({"(snd-eval(T, q) . rec-value(T, X?))", "(rec-event(T, e(Y?)) . snd-ack-event(T, e(Y)))",
                   "snd-do(T, X)", "snd-eval(T, q)", "(rec-value(T, Y?) + snd-cancel(T))", "rec-event(T, e(0))",
                   "rec-disconnect(T)", "snd-terminate(T, bye)", "execute(t, T?)",
                   "(snd-terminate(T, bye) . execute(t, T?))", one_in(3) ? "rec-event(T?, e(1))" : "rec-connect(T?)"});
  }

  std::string timers() {
    const std::string kind = is_absolute_ && one_in(2) ? " abs-" : " ";
    const std::string delay = joined({kind, "delay(", one_of({"1", "2", "sec(2)", "X"}), ")"});
    const std::string timeout = joined({kind, "timeout(", one_of({"1", "2", "3"}), ")"});
    return one_of({delay, delay, timeout, delay + timeout});
  }

  std::mt19937 random_;
  ScriptFeatures features_;
  bool is_absolute_ = false, may_call_ = false, may_create_ = false, is_main_ = false;
};

inline RandomScript random_script(unsigned seed, ScriptFeatures features = {}) {
  return ScriptGenerator(seed, features).script();
}

}  // namespace ravel::testing
