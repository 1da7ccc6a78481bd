(* A sealed-bid auction with CML's libraries: the lot is multicast, bids go to a mailbox, and the auctioneer closes when
   all have answered or time is up. A late bid must not block its bidder. *)
open CML

exception Closed

fun bidder (name, announcements, bids) =
  let val reserve = Multicast.recv announcements
  in Mailbox.send (bids, (name, reserve + Random.randRange (0, 1) (Random.rand (1, 2)))) end

fun collect (_, 0, best) = best
  | collect (bids, missing, best as (_, highest)) =
      let
        val deadline = wrap (timeOutEvt (Time.fromSeconds 1), fn () => raise Closed)
        fun consider (bid as (_, amount)) = (missing - 1, if amount > highest then bid else best)
        val (missing, best) =
          sync (wrapHandler (choose [wrap (Mailbox.recvEvt bids, consider), deadline], fn Closed => (0, best)))
      in collect (bids, missing, best) end

fun main () =
  let
    val announcements = Multicast.mChannel () and bids = Mailbox.mailbox ()
    val bidders = map (fn name => spawnc bidder (name, Multicast.port announcements, bids)) ["north", "south"]
  in
    Multicast.multicast (announcements, 10);
    print (#1 (collect (bids, length bidders, ("nobody", 0))));
    app (sync o joinEvt) bidders;
    RunCML.shutdown OS.Process.success
  end

val status = RunCML.doit (main, NONE)
val () = print (if OS.Process.isSuccess status then " wins\n" else " is disputed\n")
