(* A client that gives up on a slow server and tries again. The server must count each request exactly once. *)
open CML

type request = {amount : int, reply : int chan, gaveUp : unit event}

fun sleep ms = sync (timeOutEvt (Time.fromMilliseconds (Int.toLarge ms)))

fun accumulator () =
  let
    val requests : request chan = channel ()
    val dice = Random.rand (17, 4)
    fun serve total =
      let val {amount, reply, gaveUp} = recv requests
      in
        sleep (Random.randRange (10, 30) dice);
        serve (select [wrap (sendEvt (reply, total + amount), fn () => total + amount), wrap (gaveUp, fn () => total)])
      end
    fun addEvt amount = withNack (fn nack =>
      let val reply = channel ()
      in spawn (fn () => send (requests, {amount = amount, reply = reply, gaveUp = nack})); recvEvt reply end)
  in
    spawnc serve 0; addEvt
  end

exception Late

fun within (ms, event) =
  sync (choose [event, wrap (atTimeEvt (Time.+ (Time.now (), Time.fromMilliseconds ms)), fn () => raise Late)])

fun retry 0 event = sync event
  | retry tries event = within (20, event) handle Late => (yield (); retry (tries - 1) event)

val _ = RunCML.doit (fn () =>
  let val addEvt = accumulator ()
  in
    List.app (fn n => print (Int.toString (retry 2 (addEvt n)) ^ "\n")) [1, 2, 3];
    RunCML.shutdown OS.Process.success
  end, NONE)

(* Prints:
1
3
6
*)
