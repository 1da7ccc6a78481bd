#include "tests/bench/families.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace ravel::bench {
namespace {

// The pattern for each place in a ring: {0} is the place, {1} the next, {2} the lower of the two and {3} the higher.
std::string for_each_place(int count, std::string_view pattern, int ring = INT32_MAX) {
  std::string all;
  for (int place = 0; place < count; ++place) {
    const int next = (place + 1) % ring;
    all += fmt::format(fmt::runtime(pattern), place, next, std::min(place, next), std::max(place, next));
  }
  return all;
}

}  // namespace

Problem philosophers(int size) {
  const auto round_the_table = [size](std::string_view pattern) { return for_each_place(size, pattern, size); };
  const std::string diners = round_the_table(", Fork({0}), Diner({2}, {3})");
  return {"philosophers.tb",
          "process Diner(A : int, B : int) is\n"
          "  (snd-msg(up, A) . snd-msg(up, B) . snd-msg(down, A) . snd-msg(down, B)) * delta\n"
          "process Fork(N : int) is (rec-msg(up, N) . rec-msg(down, N)) * delta\n"
          "toolbus(" +
              diners.substr(2) + ")\n",
          std::pow(3, size),
          round_the_table("chan up{0} = [0] of {{bit}}; chan down{0} = [0] of {{bit}};\n") +
              round_the_table("active proctype fork{0}() {{ do :: up{0}?_; down{0}?_ od }}\n"
                              "active proctype diner{0}() {{ do :: up{2}!1; up{3}!1; down{2}!1; down{3}!1 od }}\n"),
          round_the_table("bit held{0};\n") +
              round_the_table("active proctype diner{0}() {{ do :: d_step {{ held{2} == 0; held{2} = 1 }};\n"
                              "  d_step {{ held{3} == 0; held{3} = 1 }}; held{2} = 0; held{3} = 0 od }}\n")};
}

std::string philosophers_by_kind(int size) {
  const std::string script = philosophers(size).text;
  const std::string processes = for_each_place(size, ", Fork({0})") + for_each_place(size, ", Diner({2}, {3})", size);
  return script.substr(0, script.rfind("toolbus(")) + "toolbus(" + processes.substr(2) + ")\n";
}

std::string careless_philosophers(int size) {
  const std::string script = philosophers(size).text;
  return script.substr(0, script.rfind("toolbus(")) + "toolbus(" +
         for_each_place(size, ", Fork({0}), Diner({0}, {1})", size).substr(2) + ")\n";
}

std::string clients_of_a_server(int clients) {
  return "process Server is (rec-msg(open, <int>) . rec-msg(close)) * delta\n"
         "process Client(N : int) is (tau . snd-msg(open, N) . snd-msg(close)) * delta\n"
         "toolbus(Server" +
         for_each_place(clients, ", Client({0})") + ")\n";
}

Problem philosophers_sml(int size) {
  Problem problem = philosophers(size);
  problem.file_name = "philosophers.sml";
  problem.text = fmt::format(R"(open CML
fun serve (f as (up, down)) = (recv up; recv down; serve f)
fun dine (a : unit chan * unit chan, b : unit chan * unit chan) =
  (send (#1 a, ()); send (#1 b, ()); send (#2 a, ()); send (#2 b, ()); dine (a, b))
fun lay () =
  let val forks = List.tabulate ({0}, fn _ => (channel (), channel ()))
      fun seat n = (List.nth (forks, Int.min (n, (n + 1) mod {0})), List.nth (forks, Int.max (n, (n + 1) mod {0})))
  in List.app (fn f => ignore (spawnc serve f)) forks;
     List.app (fn pair => ignore (spawnc dine pair)) (List.tabulate ({0}, seat))
  end
val _ = RunCML.doit (lay, NONE)
)",
                             size);
  return problem;
}

Problem pipeline(int size) {
  const std::string last = std::to_string(size);
  return {
      "pipeline.tb",
      "process Feed is (snd-msg(at, 0, 0) + snd-msg(at, 0, 1)) * delta\n"
      "process Buffer(In : int, Out : int) is\n"
      "  (let Bit : int in rec-msg(at, In, Bit?) . snd-msg(at, Out, Bit) endlet) * delta\n"
      "process Drain(In : int) is (let Bit : int in rec-msg(at, In, Bit?) endlet) * delta\n"
      "toolbus(Feed, " +
          for_each_place(size, "Buffer({0}, {1}), ") + "Drain(" + last + "))\n",
      std::pow(3, size),
      for_each_place(size + 1, "chan at{0} = [0] of {{bit}};\n") +
          for_each_place(size, "active proctype buffer{0}() {{ do :: at{0}?0; at{1}!0 :: at{0}?1; at{1}!1 od }}\n") +
          "active proctype feed() { do :: at0!0 :: at0!1 od }\nactive proctype drain() { do :: at" + last + "?_ od }\n",
      for_each_place(size, "byte v{0};\n") +
          "active proctype all() { do :: d_step { v0 == 0; v0 = 1 } :: d_step { v0 == 0; v0 = 2 }\n" +
          for_each_place(size - 1, ":: d_step {{ v{0} != 0 && v{1} == 0; v{1} = v{0}; v{0} = 0 }}\n") +
          fmt::format(":: d_step {{ v{0} != 0; v{0} = 0 }} od }}\n", size - 1)};
}

Problem counters(int size) {
  const double modulus = std::round(std::pow(3, size / 3.0));
  return {"counters.tb",
          fmt::format("process Count(A : int, B : int, C : int) is\n"
                      "  (A := mod(add(A, 1), {0:.0f}) + B := mod(add(B, 1), {0:.0f}) + C := mod(add(C, 1), {0:.0f}))\n"
                      "  * delta\ntoolbus(Count(0, 0, 0))\n",
                      modulus),
          std::pow(modulus, 3), "",
          fmt::format("short a, b, c;\nactive proctype count() {{\n"
                      "  do :: a = (a + 1) % {0:.0f} :: b = (b + 1) % {0:.0f} :: c = (c + 1) % {0:.0f} od }}\n",
                      modulus)};
}

std::string independent_pairs(int pairs) {
  return "process Ask(N : int) is snd-msg(ask, N) . rec-msg(tell, N) . snd-msg(thank, N)\n"
         "process Tell(N : int) is rec-msg(ask, N) . snd-msg(tell, N) . rec-msg(thank, N)\n"
         "toolbus(" +
         for_each_place(pairs, ", Ask({0}), Tell({0})").substr(2) + ")\n";
}

}  // namespace ravel::bench
