(* The Fibonacci numbers, from a network of small threads. *)
CM.make "$cml/cml.cm";

structure Network =
struct
  open CML

  fun forever (init : 'a) (f : 'a -> 'a) : unit =
    let fun loop s = loop (f s) in ignore (spawn (fn () => loop init)) end

  fun add (in1, in2, out) =
    forever () (fn () =>
      let val (a, b) = select [wrap (recvEvt in1, fn a => (a, recv in2)), wrap (recvEvt in2, fn b => (recv in1, b))]
      in send (out, a + b : IntInf.int) end)

  fun delay first (input, out) = forever first (fn NONE => SOME (recv input) | SOME x => (send (out, x); NONE))

  fun copy (input, out1, out2) =
    forever () (fn () =>
      let val x = recv input
      in select [wrap (sendEvt (out1, x), fn () => send (out2, x)), wrap (sendEvt (out2, x), fn () => send (out1, x))]
      end)

  fun fibonacci () =
    let val out = channel ()
        val [c1, c2, c3, c4, c5] = List.tabulate (5, fn _ => channel ())
    in delay (SOME 0) (c4, c5); copy (c2, c3, c4); add (c3, c5, c1); copy (c1, c2, out); send (c1, 1); out end
end

fun main () =
  let val numbers = Network.fibonacci ()
      val first = List.tabulate (95, fn _ => CML.recv numbers)
  in
    print (String.concatWith " " (map IntInf.toString (List.take (first, 8) @ [List.last first])) ^ "\n");
    RunCML.shutdown OS.Process.success
  end;

OS.Process.exit (RunCML.doit (main, NONE));

(* Prints:
1 1 2 3 5 8 13 21 31940434634990099905
*)
