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

}  // namespace ravel::cml
