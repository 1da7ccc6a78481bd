(* The core of CML. *)

structure CML = struct
  local open Event
  in
    val version = {system = "Concurrent ML", version_id = [1, 0, 10], date = "September 15, 1997"}
    val banner = "Concurrent ML"

    val alwaysEvt = alwaysEvt and never = NeverEvt' and wrap = wrap and wrapHandler = wrapHandler
    val guard = guard and withNack = withNack and sync = sync
    fun choose [] = never
      | choose [event] = event
      | choose events =
          let val (left, right) = List.splitAt (events, length events div 2)
          in chooseDepthFirst (choose left, choose right) end
    fun select events = sync (choose events)

    val channel = channel and sendEvt = sendEvt and recvEvt = recvEvt
    fun sameChannel (a, b) = Prim.asChannel a = Prim.asChannel b
    fun send message = sync (sendEvt message)
    fun recv channel = sync (recvEvt channel)
    (* A poll may always fail, since its partner may not have arrived yet. *)
    fun sendPoll message = select [wrap (PollEvt' (sendEvt message), fn () => true), alwaysEvt false]
    fun recvPoll channel = select [wrap (PollEvt' (recvEvt channel), SOME), alwaysEvt NONE]

    fun timeOutEvt time = (Time.toMicroseconds time; TimeoutEvt')
    val atTimeEvt = timeOutEvt

    fun spawnc f argument = Prim.spawn (f, argument)
    fun spawn f = Prim.spawn (f, ())
    fun exit () = Prim.exitThread ()
    fun yield () = sync AlwaysEvt'
    fun joinEvt thread = JoinEvt' (Prim.asThread thread)
    fun getTid () = Prim.self ()
    fun sameTid (a, b) = Prim.asThread a = Prim.asThread b
    fun tidToString thread =
      (Prim.readsThreadNames ();
       Prim.assume "tidToString gives the name that traces give a thread, where SML/NJ gives a number";
       "[" ^ Prim.threadName thread ^ "]")
  end

  (* SML/NJ numbers threads as they are spawned. The first number depends on how many threads of its own it has made. *)
  local
    fun serial thread = (Prim.readsThreadOrder (); Prim.threadSerial thread)
    val first = Prim.make ("ivar", NONE)
    fun firstNumber () =
      case Prim.access (first, Request.GetPoll') of
        SOME number => number
      | NONE => (Prim.access (first, Request.Put' (Prim.pick 16)); firstNumber ())
  in
    fun compareTid (a, b) = Int.compare (serial a, serial b)
    fun hashTid thread =
      (Prim.assume "hashTid numbers threads in the order of their spawns, from any number below 16";
       Word.fromInt (serial thread + firstNumber ()))
  end

  fun newThreadProp initial =
    let val table = Prim.make ("mvar", SOME [])
        fun isMine (thread, _) = thread = getTid ()
        fun replace mine =
          let val others = List.filter (not o isMine) (Prim.access (table, Request.Take'))
          in ignore (Prim.access (table, Request.Put' (mine @ others))) end
        fun peekFn () = Option.map #2 (List.find isMine (Prim.access (table, Request.Get')))
        fun setFn value = replace [(getTid (), value)]
        fun getFn () =
          case peekFn () of SOME value => value | NONE => let val value = initial () in setFn value; value end
    in {clrFn = fn () => replace [], getFn = getFn, peekFn = peekFn, setFn = setFn} end
  fun newThreadFlag () =
    let val {peekFn, setFn, ...} = newThreadProp (fn () => false)
    in {getFn = fn () => getOpt (peekFn (), false), setFn = setFn} end
end

structure RunCML = struct
  fun doit (main, _) = Prim.run main
  local val right = Prim.rightToShutDown () in fun shutdown status = Prim.shutdown (status, right) end
  fun isRunning () = true
  fun exportFn (_, main, slice) =
    OS.Process.exit (doit (fn () => shutdown (main (CommandLine.name (), CommandLine.arguments ())), slice))

  (* These tell SML/NJ what to reset between runs. *)
  fun logChannel (_, _) = ()
  fun unlogChannel _ = ()
  val logMailbox = logChannel and unlogMailbox = unlogChannel and unlogAll = unlogChannel
end

structure SyncVar = struct
  exception Put

  local open Request
  in
    fun iVar () = Prim.make ("ivar", NONE)
    fun mVar () = Prim.make ("mvar", NONE)
    fun mVarInit value = Prim.make ("mvar", SOME value)

    fun mPut (variable, value) = if Prim.access (variable, Put' value) then () else raise Put
    fun mGet variable = Prim.access (variable, Get')
    fun mGetEvt variable = Event.AccessEvt' (variable, Get')
    fun mGetPoll variable = Prim.access (variable, GetPoll')
    fun mTake variable = Prim.access (variable, Take')
    fun mTakeEvt variable = Event.AccessEvt' (variable, Take')
    fun mTakePoll variable = Prim.access (variable, TakePoll')
    fun mSwap (variable, value) = Prim.access (variable, Swap' value)
    fun mSwapEvt (variable, value) = Event.AccessEvt' (variable, Swap' value)
    fun sameMVar (a, b) = a = b

    val iPut = mPut and iGet = mGet and iGetEvt = mGetEvt and iGetPoll = mGetPoll and sameIVar = sameMVar
  end
end

structure Mailbox = struct
  fun mailbox () = Prim.make ("mailbox", Prim.emptyQueue ())
  fun sameMailbox (a, b) = a = b
  fun send (box, message) = Prim.access (box, Request.Enqueue' message)
  fun recv box = Prim.access (box, Request.Dequeue')
  fun recvEvt box = Event.AccessEvt' (box, Request.Dequeue')
  fun recvPoll box = Prim.access (box, Request.DequeuePoll')
end
