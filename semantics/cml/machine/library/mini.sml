(* The constants of Mini-CML (B.2). A program sees these and nothing else. *)
structure MiniCML = struct
  datatype bool = datatype bool

  fun channel v = Event.channel (Prim.asUnit v)
  val sendEvt = Event.sendEvt
  val recvEvt = Event.recvEvt
  val alwaysEvt = Event.alwaysEvt
  fun neverEvt v = Event.neverEvt (Prim.asUnit v)
  val wrap = Event.wrap
  val choose = Event.choose
  val guard = Event.guard
  val withNack = Event.withNack
  val sync = Event.sync

  fun spawn v = (Prim.spawn (v, ()); ())
  fun print v = Prim.print (Prim.show v)
  fun fst (v1, _) = (Prim.rule "delta"; v1)
  fun snd (_, v2) = (Prim.rule "delta"; v2)
  fun not b = (Prim.rule "delta"; if b then false else true)

  val op + = Prim.+ and op - = Prim.- and op * = Prim.* and op / = Prim.div and op div = Prim.div and op mod = Prim.mod
  val op < = Prim.< and op <= = Prim.<= and op > = Prim.> and op >= = Prim.>= and op <> = Prim.<>
  val ~ = Prim.~ and op ^ = Prim.^
end
