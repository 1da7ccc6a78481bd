// Random scripts that are aimed at the conditions of the reductions. The rules alone finish most of them.
#pragma once

#include <string>
#include <vector>

#include "tests/semantics/toolbus/random_scripts.hpp"

namespace ravel::testing {

class AimedScripts {
 public:
  explicit AimedScripts(unsigned seed) : random_(seed) {}

  // A loop creates or executes as long as it gets fuel, so it looks endless and is not. Each round sends the new id on
  // some way, and then perhaps looks at it.
  RandomScript with_ids() {
    RandomScript made;
    const bool is_tool = below(3) == 0;
    const bool has_model = is_tool && below(2) == 0;
    if (has_model) made.options.by_language["tool"] = {"job=Job"};
    const std::string start =
        is_tool ? one_of({"execute(job, New?) . snd-terminate(New, bye)", "execute(job, New?) . snd-do(New, work)"})
                : one_of({"create(W, New?) . rec-msg(done)", "create(W, New?) . rec-msg(done)", "create(Stuck, New?)"});
    const std::string way = one_of({"V := New", "L := [New, 2] . V := first(L)", "L := [New, 3] . V := index(L, 2)",
                                    "snd-msg(in, f(New)) . rec-msg(out, f(V?))", "snd-note(n(New)) . rec-note(n(V?))",
                                    "Copy(New, V?)", "L := put([], k, New) . V := get(L, k)"});
    const std::string use = is_tool ? use_of_tool() : use_of_pid();
    made.text = R"(tool job is { command = "job" }
      process Job is rec-do(<term>) * rec-terminate(<term>)
      process W is snd-msg(done)
      process Stuck is tau . (rec-msg(never) + tau)
      process Copy(From : term, To : term?) is To := From
      process Relay is (let M : term in rec-msg(in, M?) . snd-msg(out, M) endlet) * delta
      process Fuel is snd-msg(fuel) . snd-msg(fuel) . snd-msg(fuel)
      process Boss is let Old : term, Last : term in Old := none . subscribe(n(<term>)) .
        ( let New : term, V : term, L : list, B : bool, N : int in rec-msg(fuel) . )" +
                start + " . " + way + " . " + use + " endlet ) * delta endlet\ntoolbus(Boss, Fuel" +
                (way.starts_with("snd-msg") ? ", Relay)\n" : ")\n");
    const std::string id = is_tool ? "job(" + one_of({"0", "1", "2"}) + ")" : one_of({"3", "4", "5"});
    made.state_atoms = {"Boss.V = " + id, "Boss.Old = Boss.V", "Boss.L = []"};
    if (made.text.find("create(W,") != std::string::npos) made.state_atoms.emplace_back("ended(W[2])");
    return made;
  }

  // All durations are even, so the coarse tick is twice the smallest.
  RandomScript with_time() {
    RandomScript made;
    if (below(4) == 0) made.options.by_language["urgent"] = {""};
    is_absolute_ = below(4) == 0;
    is_biased_ = below(3) == 0;
    for (const std::string name : {"P", "Q"}) {
      const std::string body = timed_expression(2);
      made.text += "process " + name + "(D : int, B : bool) is " + (below(4) == 0 ? body + " * delta\n" : body + "\n");
      made.state_atoms.insert(made.state_atoms.end(), {name + ".B", "ended(" + name + ")"});
    }
    made.text += "toolbus(P(2, true), Q(2, true))\n";
    return made;
  }

 private:
  unsigned below(std::size_t bound) { return static_cast<unsigned>(random_() % bound); }
  std::string one_of(std::initializer_list<std::string> choices) { return choices.begin()[below(choices.size())]; }

  std::string use_of_pid() {
    const std::string literal = one_of({"3", "4", "5"});
    return one_of({"tau", "B := equal(V, Old) . Old := V", "Old := V", "printf(\"%d \", V)",
                   "if equal(V, " + literal + ") then printf(\"hit\") else tau fi",
                   "if member(New, [V, " + literal + "]) then printf(\"hit\") else tau fi",
                   "if equal(New, V) then printf(\"same\") else tau fi", "N := V . N := mod(N, 2) . printf(\"%d\", N)",
                   "snd-note(n(V)) . (rec-note(n(" + literal + ")) . printf(\"hit\") <+ rec-note(n(V)))",
                   "subscribe(m(V)) . unsubscribe(m(" + literal + ")) . snd-note(m(V)) . rec-note(m(V))"});
  }

  std::string use_of_tool() {
    return one_of({"tau", "B := equal(V, Old) . Old := V", "printf(\"%t \", V)",
                   "if equal(V, quote(job(1))) then printf(\"hit\") else tau fi", "L := args(New) . printf(\"%t\", L)",
                   "(snd-do(job(0), again) . printf(\"there\") + tau)",
                   "snd-note(n(New)) . rec-note(n(job(N?))) . printf(\"%d\", N)"});
  }

  std::string timed_expression(unsigned depth) {
    if (depth == 0) return timed_atom();
    std::string text = "(" + timed_expression(depth - 1);
    text += one_of({" . ", " . ", " + ", " || ", is_biased_ ? " <+ " : " + ", is_biased_ ? " <+ " : " >> "});
    text += timed_expression(below(depth));
    return text + ")";
  }

  std::string timed_atom() {
    std::string text = one_of({"snd-msg(m)", "rec-msg(m)", "snd-msg(m)", "rec-msg(m)", "printf(\"a\")", "printf(\"b\")",
                               "B := not(B)", "D := 4", "D := 0"});
    text += is_absolute_ && below(2) == 0
                ? one_of({" abs-delay(3)", " abs-timeout(3)", " abs-delay(5)"})
                : one_of({"", "", " delay(2)", " delay(4)", " timeout(2)", " timeout(0)", " delay(2) timeout(2)",
                          below(4) == 0 ? " delay(D)" : "", below(4) == 0 ? " timeout(D)" : ""});
    return below(6) == 0 ? "if B then " + text + " fi" : text;
  }

  std::mt19937 random_;
  bool is_absolute_ = false, is_biased_ = false;
};

}  // namespace ravel::testing
