(* Clients that call two servers, with a fresh reply channel or I-variable for each call, and count their calls in a ref
   under a lock. Most steps use a cell, give out a name or drop one. The argument is the number of clients. *)
open CML SyncVar

val turns = ref 0

fun echo requests = let val (n, reply) = recv requests in send (reply, 1 - n); echo requests end
fun settle orders = let val (n, result) = recv orders in iPut (result, n); settle orders end

fun client (requests, orders, lock) n =
  let
    val reply = channel ()
    val flipped = (send (requests, (n, reply)); recv reply)
    val result = iVar ()
    val settled = (send (orders, (flipped, result)); iGet result)
  in
    mTake lock; turns := 1 - !turns; mPut (lock, ());
    client (requests, orders, lock) settled
  end

fun main () =
  let
    val clients = case CommandLine.arguments () of [word] => valOf (Int.fromString word) | _ => 6
    val requests = channel () and orders = channel () and lock = mVarInit ()
  in
    spawnc echo requests;
    spawnc settle orders;
    ignore (List.tabulate (clients, fn _ => ignore (spawnc (client (requests, orders, lock)) 0)))
  end

val _ = RunCML.doit (main, NONE)
