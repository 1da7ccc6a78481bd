(* The libraries that come with CML. *)

structure Multicast = struct
  local fun opened by = let val port = Prim.make ("port", Prim.emptyQueue ()) in by port; port end
  in
    fun mChannel () = Prim.make ("mchan", ())
    fun port channel = opened (fn new => Prim.access (new, Request.Subscribe' channel))
    fun copy original = opened (fn new => Prim.access (original, Request.CopyTo' new))
  end
  fun multicast (channel, message) = Prim.access (channel, Request.Multicast' message)
  val recv = Mailbox.recv and recvEvt = Mailbox.recvEvt
end

(* An I-variable that may also be given an exception. *)
structure Result = struct
  val result = SyncVar.iVar
  fun put (result, value) = SyncVar.iPut (result, fn () => value)
  fun putExn (result, exn) = SyncVar.iPut (result, fn () => raise exn)
  fun get result = SyncVar.iGet result ()
  fun getEvt result = CML.wrap (SyncVar.iGetEvt result, fn outcome => outcome ())
end

(* Once all who are enrolled wait, the barrier's value is updated and they all go on. *)
structure Barrier = struct
  local
    fun release ({update, state}, {value, enrolled, waiting}) =
      if null waiting orelse length waiting < enrolled then
        SyncVar.mPut (state, {value = value, enrolled = enrolled, waiting = waiting})
      else
        let val (next, outcome) =
              let val next = update value in (next, fn () => next) end handle exn => (value, fn () => raise exn)
        in
          SyncVar.mPut (state, {value = next, enrolled = enrolled, waiting = []});
          app (fn each => SyncVar.iPut (each, outcome)) waiting
        end
    fun change (barrier, more, arrivals) =
      let val {value, enrolled, waiting} = SyncVar.mTake (#state barrier)
      in release (barrier, {value = value, enrolled = enrolled + more, waiting = arrivals @ waiting}) end
  in
    fun barrier update value = {update = update, state = SyncVar.mVarInit {value = value, enrolled = 0, waiting = []}}
    fun enroll barrier = (change (barrier, 1, []); (barrier, ref true))
    fun wait (barrier, isEnrolled) =
      if not (!isEnrolled) then raise Fail "barrier wait after resignation"
      else let val outcome = SyncVar.iVar () in change (barrier, 0, [outcome]); SyncVar.iGet outcome () end
    fun resign (barrier, isEnrolled) = if !isEnrolled then (isEnrolled := false; change (barrier, ~1, [])) else ()
    fun value (barrier, _) = #value (SyncVar.mGet (#state barrier))
  end
end

structure SimpleRPC = struct
  local
    (* `serve` takes the argument of a call and the server's state. It gives the reply and what the entry yields. *)
    fun entry serve =
      let val calls = Mailbox.mailbox ()
          fun call argument =
            let val reply = SyncVar.iVar () in Mailbox.send (calls, (argument, reply)); SyncVar.iGet reply end
          fun answer state (argument, reply) =
            let val (result, next) = serve (argument, state) in SyncVar.iPut (reply, result); next end
      in {call = call, entryEvt = fn state => CML.wrap (Mailbox.recvEvt calls, answer state)} end
    fun stateless {call, entryEvt} = {call = call, entryEvt = entryEvt ()}
  in
    fun mkRPC f = stateless (entry (fn (argument, ()) => (f argument, ())))
    fun mkRPC_In f = entry (fn arguments => (f arguments, ()))
    fun mkRPC_Out f = stateless (entry (fn (argument, ()) => f argument))
    fun mkRPC_InOut f = entry f
  end
end

(* A module is its path, such as "/a/b/". *)
structure TraceCML = struct
  datatype trace_to = TraceToOut | TraceToErr | TraceToNull | TraceToFile of string | TraceToStream of TextIO.outstream
  exception NoSuchModule

  val traceRoot = "/" and watcher = "/ThreadWatcher/"

  local
    val modules = ref [(traceRoot, false), (watcher, true)]
    val destination = ref TraceToOut
    fun entry path = List.find (fn (each, _) => each = path) (!modules)
    fun set (chosen, flag) = modules := map (fn (each, old) => (each, if chosen each then flag else old)) (!modules)
  in
    fun nameOf module = module
    fun moduleOf name =
      case entry (concat ("/" :: map (fn arc => arc ^ "/") (String.tokens (fn c => c = #"/") name))) of
        SOME (module, _) => module
      | NONE => raise NoSuchModule
    fun amTracing module = #2 (valOf (entry module))
    fun traceModule (parent, name) =
      let val path = parent ^ name ^ "/"
      in if isSome (entry path) then () else modules := !modules @ [(path, amTracing parent)]; path end
    fun traceOn module = set (String.isPrefix module, true)
    fun traceOff module = set (String.isPrefix module, false)
    fun traceOnly module = set (fn each => each = module, true)
    fun status module = List.filter (String.isPrefix module o #1) (!modules)

    fun setTraceFile choice = destination := choice
    fun trace (module, message) =
      if not (amTracing module) then ()
      else let val text = concat (message ())
           in case !destination of TraceToNull => () | TraceToFile _ => () | _ => print text end
  end

  (* A thread that blocks for good, or whose exception is not caught, is what the checks report anyway. *)
  fun watch (_, _) = ()
  fun unwatch _ = ()
  fun setUncaughtFn _ = Prim.assume "no handler that TraceCML was given runs for an uncaught exception"
  fun setHandleFn handler = setUncaughtFn handler
  fun resetUncaughtFn () = ()
end
