(* A swap channel: two threads exchange values in one event. Whoever sends first encloses a fresh channel for the
   answer, so the second half of a swap cannot go to a third thread. Compare swap_channel_bug.sml. *)
open CML

fun swapEvt (offers, mine) = guard (fn () =>
  let val answer = channel ()
  in
    choose [wrap (recvEvt offers, fn (theirs, back) => (send (back, mine); theirs)),
            wrap (sendEvt (offers, (mine, answer)), fn () => recv answer)]
  end)

fun main () =
  let
    val offers = channel ()
    val received = Vector.tabulate (4, fn _ => SyncVar.iVar ())
    fun trader me = SyncVar.iPut (Vector.sub (received, me), sync (swapEvt (offers, me)))
    fun partner me = SyncVar.iGet (Vector.sub (received, me))
    val everyone = [0, 1, 2, 3]
  in
    app (ignore o spawnc trader) everyone;
    if List.all (fn me => partner (partner me) = me) everyone then () else raise Fail "not a swap"
  end

val _ = RunCML.doit (main, NONE)
