(* The classic mistake in a swap channel: both halves of a swap use the one channel. Between the halves another thread
   can step in, and values go round in a ring. swap_channel.sml mends it. *)
open CML

fun swapEvt (offers, mine) =
  choose [wrap (recvEvt offers, fn theirs => (send (offers, mine); theirs)),
          wrap (sendEvt (offers, mine), fn () => recv offers)]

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
