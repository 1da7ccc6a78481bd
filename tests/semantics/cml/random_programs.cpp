#include "tests/semantics/cml/random_programs.hpp"

namespace ravel::cml {
namespace {

// The elements of a braced list are evaluated in order, as the operands of + are not.
std::string joined(std::initializer_list<std::string> parts) {
  std::string all;
  for (const std::string& part : parts) all += part;
  return all;
}

}  // namespace

// It yields ().
std::string RandomPrograms::event(int depth) {
  switch (below(depth == 0 ? 7 : 11)) {
    case 0:
    case 1:
      return joined({"sendEvt (", channel(), ", ", digit(), ")"});
    case 2:
    case 3:
      return joined({"wrap (recvEvt ", channel(), ", ", one_of({"ignore", "say"}), ")"});
    case 4:
      return one_of({"alwaysEvt ()", "timeOutEvt Time.zeroTime", "never"});
    case 5:
      return joined(
          {"wrap (", one_of({"iGetEvt i", "mGetEvt m", "Mailbox.recvEvt box", "Multicast.recvEvt port"}), ", say)"});
    case 6:
      return one_of(
          {"wrap (recvEvt pipe, fn x => send (x, 1))", "wrap (recvEvt pipe, say o recv)", "sendEvt (pipe, c)"});
    case 7:
      return joined(
          {"withNack (fn nack => (spawn (fn () => (sync nack; ", statement(0), ")); ", event(depth - 1), "))"});
    case 8:
      return joined({"guard (fn () => (", statement(0), "; ", event(depth - 1), "))"});
    default:
      return joined({"choose [", event(depth - 1), ", ", event(depth - 1), "]"});
  }
}

std::string RandomPrograms::statement(int depth) {
  switch (below(depth == 0 ? 9 : 15)) {
    case 0:
    case 1:
    case 2:
      return joined({"sync (", event(depth), ")"});
    case 3:
      return one_of({"r := 1 - !r", "r := 1", "say (!r)", "if !r = 0 then () else sync never", "ignore (1 div !r)"});
    case 4:
      return one_of({"mPut (m, 1 - mTake m)", "iPut (i, 1) handle Put => ()", "Mailbox.send (box, 1)",
                     "say (getOpt (recvPoll a, 9))"});
    case 5:
      return one_of({"Multicast.multicast (news, 2)", "say (Multicast.recv (Multicast.port news))",
                     "say (Multicast.recv (Multicast.copy port))"});
    case 6:
      return one_of({"held := c", "held := channel ()", "send (!held, 2)", "say (recv (!held))"});
    case 7:
      return below(4) == 0 ? "RunCML.shutdown 0" : "say " + digit();
    case 8:
      return one_of({"let val c = channel () in iPut (carrier, c) handle Put => (); say (getOpt (recvPoll c, 9)) end",
                     "send (iGet carrier, 1)", "iPut (i, 1) handle Put => ()", "ignore (iGet i)",
                     "say (getOpt (iGetPoll i, 9))"});
    case 9:
      return joined({"ignore (spawn (fn () => ", statements(depth - 1), "))"});
    case 10:
      return joined({"ignore (spawnc task (fn () => ", statement(depth - 1), "))"});
    case 11:
      return joined(
          {"let val t = spawn (fn () => ", statements(depth - 1), ") in ", statement(0), "; sync (joinEvt t) end"});
    case 12:
      return joined({"let val r = ref 0 in spawn (fn () => r := 1); ", statements(depth - 1), " end"});
    default:
      return joined({"let val c = channel () in spawn (fn () => ",
                     one_of({"send (c, 0)", "send (pipe, c)", "ignore (recv c)"}), "); ",
                     one_of({"ignore (recv c)", "send (c, 1)", statement(0)}), " end"});
  }
}

std::string RandomPrograms::statements(int depth) {
  std::string all = "(" + statement(depth);
  for (std::size_t more = below(2); more > 0; --more) all += "; " + statement(depth);
  return all + ")";
}

std::string RandomPrograms::program() {
  std::string text = R"(open CML SyncVar
fun say n = print (Int.toString n)
fun task f = f ()
val r = ref 0
fun main () = let
  val a = channel () and b = channel () and c = channel () and pipe = channel ()
  val held = ref b and i = iVar () and carrier = iVar () and m = mVarInit 0 and box = Mailbox.mailbox ()
  val news = Multicast.mChannel () val port = Multicast.port news
)";
  for (std::size_t count = 1 + below(2); count > 0; --count)
    text += "  val _ = spawn (fn () => " + statements(1) + ")\n";
  if (below(4) == 0) {
    text += joined({"  val _ = spawn (fn () => while true do ",
                    one_of({"ignore (recv a)", "send (b, 1)", "r := 1 - !r", "send (pipe, channel ())",
                            "sync (joinEvt (spawn yield))"}),
                    ")\n"});
  }
  return joined(
      {text, "in ", statements(1), " end\nval _ = RunCML.doit (main, NONE)", below(6) == 0 ? "; say 8" : "", "\n"});
}

std::string RandomPrograms::mini_event(int depth, bool with_guards) {
  const auto inner = [&] { return mini_event(depth - 1, with_guards); };
  switch (below(depth == 0 ? 4 : with_guards ? 9 : 8)) {
    case 0:
    case 1:
      return joined({"recvEvt ", one_of({"a", "b"})});
    case 2:
      return joined({"wrap (sendEvt (", one_of({"a", "b"}), ", ", digit(), "), fn () => 7)"});
    case 3:
      return below(2) == 0 ? "neverEvt ()" : "alwaysEvt " + digit();
    case 4:
      return joined({"wrap (", inner(), ", fn x => (print x; x + 1))"});
    case 5:
      return joined({"withNack (fn nack => (spawn (fn () => (sync nack; print \"n", digit(), "\")); ", inner(), "))"});
    case 6:
    case 7:
      return joined({"choose (", inner(), ", ", inner(), ")"});
    default:
      return joined({"guard (fn () => (print \"g", digit(), "\"; ", inner(), "))"});
  }
}

std::string RandomPrograms::mini_program(const std::string& event) {
  return joined({"let a = channel () in let b = channel () in\nspawn (fn () => print (sync (", mini_event(1, false),
                 ")));\nprint (sync (", event, "))"});
}

// Over the integers x and y, the function f, and the channels a and b.
std::string RandomPrograms::mini_number(int depth) {
  if (depth == 0) return one_of({"0", "1", "2", "x", "x", "y"});
  const auto inner = [&] { return mini_number(depth - 1); };
  switch (below(14)) {
    case 0:
      return joined({"(", inner(), one_of({" + ", " - ", " * ", " + ", " / ", " mod "}), inner(), ")"});
    case 1:
      return joined({"(if ", one_of({"", "not "}), "(", inner(), one_of({" < ", " = ", " <> ", " >= "}), inner(),
                     one_of({"", " andalso x = 1", " orelse a = b"}), ") then ", inner(), " else ", inner(), ")"});
    case 2:
      return joined({"(let ", one_of({"x", "y", "_"}), " = ", inner(), " in ", inner(), ")"});
    case 3:
      return joined({"(let ", one_of({"(x, y)", "(y, _)"}), " = (", inner(), ", ", inner(), ") in ", inner(), ")"});
    case 4:
      return joined({"(let f = ", mini_function(depth - 1), " in ", inner(), ")"});
    case 5:
      return joined({"(", mini_function(depth - 1), " ", inner(), ")"});
    case 6:
      return joined({"(print ", one_of({"x", "(y, a)", "f", "(\"s\" ^ \"t\")"}), "; ", inner(), ")"});
    case 7:
    case 8:
      return joined({"(spawn (fn () => ", inner(), "); ", inner(), ")"});
    case 9:
      return joined({one_of({"(let a = channel () in ", "(let (b, a) = (a, channel ()) in ",
                             "(let p = (channel (), print 0) in let b = fst p in "}),
                     inner(), ")"});
    case 10:
      if (below(3) != 0) return joined({"(", one_of({"fst", "snd"}), " (", inner(), ", ", inner(), "))"});
      return one_of({"(x y)", "(fst x)", "(sync x)", "(if x then 1 else 2)", "(sync (wrap (alwaysEvt 1, 2)))",
                     "(sync (withNack (fn n => 3)))", "(let true = x = 1 in 4)", "(sync (recvEvt x))", "(x + f)"});
    default:
      return joined({"(sync (", mini_choice(depth), "))"});
  }
}

std::string RandomPrograms::mini_function(int depth) {
  if (below(3) == 0) return one_of({"f", "f", "(fn x => - x)"});
  return joined({"(fn ", one_of({"x", "y", "_"}), " => ", mini_number(depth), ")"});
}

std::string RandomPrograms::mini_choice(int depth) {
  const auto inner = [&] { return mini_choice(depth - 1); };
  switch (below(depth == 0 ? 4 : 9)) {
    case 0:
      return joined({"recvEvt ", one_of({"a", "b"})});
    case 1:
      return joined({"wrap (sendEvt (", one_of({"a", "b"}), ", ", mini_number(0), "), fn () => y)"});
    case 2:
    case 3:
      return below(4) == 0 ? "neverEvt ()" : "alwaysEvt " + mini_number(0);
    case 4:
      return joined({"wrap (", inner(), ", ", mini_function(depth - 1), ")"});
    case 5:
      return joined({"withNack (fn n => (spawn (fn () => (sync n; f 3)); ", inner(), "))"});
    case 6:
      return joined({"guard (fn () => (", mini_number(depth - 1), "; ", inner(), "))"});
    default:
      return joined({"choose (", inner(), ", ", inner(), ")"});
  }
}

std::string RandomPrograms::mini_term() {
  return joined(
      {"let (a, b) = (channel (), channel ()) in let x = 1 in let y = 2 in let f = fn x => (print x; x + y) in\n",
       "spawn (fn () => sync (choose (sendEvt (a, 5), wrap (recvEvt b, f))));\n(", mini_number(3), ", ", mini_number(2),
       ")"});
}

std::string RandomPrograms::small_statement(int depth) {
  switch (below(depth == 0 ? 5 : 10)) {
    case 0:
      return one_of({"r := 1 - !r", "say (!r)", "say " + digit(), "ignore (1 div !r)"});
    case 1:
      return one_of({"send (a, 1)", "say (recv a)", "say (select [recvEvt a, alwaysEvt 9])"});
    case 2:
      return joined({"let val own = ref ", digit(), " in own := !own + 1; ", one_of({"()", "say (!own)"}), " end"});
    case 3:
      return joined({"let val dead = select [alwaysEvt 0, alwaysEvt 1] in ", one_of({"yield ()", "say 3"}), " end"});
    case 4:
      return one_of({"RunCML.shutdown 0", "RunCML.shutdown (2 * !r)", "sync never", "yield ()", "say 4", "say 5"});
    case 5:
      return joined({"sync (joinEvt (spawnc w (fn () => ", small_statement(0), ")))"});
    case 6:
      return joined({"let val v = SyncVar.iVar () in spawnc w (fn () => SyncVar.iPut (v, 6)); ",
                     one_of({"say (SyncVar.iGet v)", "()"}), " end"});
    case 7:
      return joined({"repeat ", one_of({"2", "4"}), " (fn () => ",
                     one_of({"let val c = channel () in spawnc w (fn () => recv c); yield () end",
                             "let val c = channel () in spawnc w (fn () => send (c, 7)); ignore (recv c) end"}),
                     ")"});
    case 8:
      return joined({"ignore (spawn (fn () => while true do ",
                     one_of({"ignore (recv a)", "select [sendEvt (a, 2), alwaysEvt ()]",
                             "(select [recvEvt a, alwaysEvt 0]; ignore (!(ref 0)))"}),
                     "))"});
    default:
      return joined({"ignore (spawnc w (fn () => (", small_statement(0), "; ", small_statement(0), ")))"});
  }
}

std::string RandomPrograms::small_program(const std::string& dead_code) {
  return joined({"open CML\nval r = ref 0 and late = ref 0 and a = channel ()\n",
                 "fun say n = print (Int.toString n)\n", "fun w f = f ()\n",
                 "fun repeat n f = if n = 0 then () else (f (); repeat (n - 1) f)\n", "fun unused () = ", dead_code,
                 "\nfun main () = (", small_statement(1), "; ", small_statement(1), "; if false then (", dead_code,
                 "; ()) else ", small_statement(0), ")\nval status = RunCML.doit (main, NONE)\n",
                 one_of({"", "", "val late = ref 1", "val late = ref (!(ref 1))", "val _ = say (status + !r)",
                         "val _ = OS.Process.exit status", "val _ = case status of 2 => raise Div | _ => ()"}),
                 "\n"});
}

}  // namespace ravel::cml
