(* Accounts behind SimpleRPC, with exceptions that travel back to the caller, and a log by TraceCML. *)
structure Bank :> sig
  type account
  exception Overdrawn of {wanted : int, balance : int}
  val log : TraceCML.trace_module
  val openAccount : string * int -> account
  val deposit : account -> int -> unit
  val withdraw : account -> int -> unit
  val balance : account -> int
end = struct
  exception Overdrawn of {wanted : int, balance : int}
  datatype 'a outcome = Value of 'a | Raised of exn
  type account = {change : int -> unit outcome, balance : unit -> int}

  val log = TraceCML.traceModule (TraceCML.traceRoot, "bank")

  fun openAccount (owner, opening) =
    let
      fun apply (amount, balance) =
        if balance + amount < 0 then (Raised (Overdrawn {wanted = ~amount, balance = balance}), balance)
        else (Value (), balance + amount)
      val {call = change, entryEvt = changeEvt} = SimpleRPC.mkRPC_InOut apply
      val {call = balance, entryEvt = balanceEvt} = SimpleRPC.mkRPC_In (fn ((), balance) => balance)
      fun teller state = teller (CML.select [changeEvt state, CML.wrap (balanceEvt state, fn () => state)])
    in
      TraceCML.trace (log, fn () => ["opened for ", owner, "\n"]);
      TraceCML.watch (owner, CML.spawnc teller opening);
      {change = change, balance = balance}
    end

  fun deposit ({change, ...} : account) amount = case change amount of Value v => v | Raised e => raise e
  fun withdraw account = deposit account o ~
  fun balance (account : account) = #balance account ()
end

fun inParallel jobs = List.app (CML.sync o CML.joinEvt) (List.map CML.spawn jobs)

fun main () =
  let
    val quiet = Bank.openAccount ("shop", 10)
    val () = TraceCML.traceOn (TraceCML.moduleOf "/bank")
    val loud = Bank.openAccount ("buyer", 100)
    fun pay amount () = (Bank.withdraw loud amount; Bank.deposit quiet amount)
  in
    inParallel (map pay [10, 20, 30]);
    pay 50 () handle Bank.Overdrawn {wanted, balance} => print (Int.toString (wanted - balance) ^ " short\n");
    app (fn account => print (StringCvt.padLeft #" " 4 (Int.toString (Bank.balance account)) ^ "\n")) [quiet, loud];
    RunCML.shutdown OS.Process.success
  end

val status = RunCML.doit (main, NONE)
val () = print (if OS.Process.isSuccess status then "closed\n" else "failed\n")

(* Prints:
opened for buyer
10 short
  70
  40
closed
*)
