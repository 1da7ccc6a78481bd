(* A lock whose acquisition is an event, so that a client can give up on it. A request carries the negative
   acknowledgement of its event, which tells the server not to wait for a client that has chosen something else. *)
open CML

val inside = ref 0

fun lockServer (requests, releases) =
  let val (grant, gaveUp) = recv requests
  in
    select [wrap (sendEvt (grant, ()), fn () => recv releases), gaveUp];
    lockServer (requests, releases)
  end

fun acquireEvt requests = withNack (fn gaveUp =>
  let val grant = channel ()
  in
    spawn (fn () => select [sendEvt (requests, (grant, gaveUp)), gaveUp]);
    recvEvt grant
  end)

fun critical () = (inside := !inside + 1; inside := !inside - 1)

fun patient (requests, releases) =
  (sync (acquireEvt requests); critical (); send (releases, "patient"); patient (requests, releases))

fun hasty (_, _, 0) = ()
  | hasty (requests, releases, tries) =
      select [wrap (acquireEvt requests, fn () => (critical (); send (releases, "hasty"))),
              wrap (timeOutEvt (Time.fromMilliseconds 5), fn () => hasty (requests, releases, tries - 1))]

fun main () =
  let val requests = channel () and releases = channel ()
  in
    spawnc lockServer (requests, releases);
    spawnc patient (requests, releases);
    spawnc hasty (requests, releases, 2);
    ()
  end

val _ = RunCML.doit (main, NONE)
