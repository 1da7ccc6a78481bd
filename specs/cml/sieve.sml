(* The sieve of Eratosthenes as a pipeline that grows by a thread for each prime. The argument is the largest number to
   try: `ravel check sieve.sml -- 113` has thirty stages. *)
open CML

fun counter (output, n, last) =
  if n > last then send (output, NONE) else (send (output, SOME n); counter (output, n + 1, last))

fun filter (prime, input, output) =
  case recv input of
    NONE => send (output, NONE)
  | SOME n => (if n mod prime = 0 then () else send (output, SOME n); filter (prime, input, output))

fun sieve input =
  case recv input of
    NONE => print "\n"
  | SOME prime =>
      let val output = channel ()
      in print (" " ^ Int.toString prime); spawnc filter (prime, input, output); sieve output end

fun main () =
  let
    val last = case CommandLine.arguments () of [word] => valOf (Int.fromString word) | _ => 13
    val numbers = channel ()
  in
    spawnc counter (numbers, 2, last);
    sieve numbers
  end

val _ = RunCML.doit (main, NONE)
