(* Events for the machine, in both dialects. rules/delta.cpp has the equations that these functions must agree with.

   Prim holds the primitives. `Prim.rule` says that a rule applies here. A constructor whose name ends in a prime is the
   library's own: no constructor of a program equals it. *)

infix 7 * / div mod
infix 6 + - ^
infixr 5 :: @
infix 4 <> > >= < <=
infix 3 := o
infix 0 before

datatype bool = false | true
datatype 'a option = NONE | SOME of 'a

(* What can be asked of a cell. rules/cells.cpp answers. *)
structure Request = struct
  datatype request =
      Read' | Write' of value | ReadAt' of int | WriteAt' of int * value
    | Put' of value | Get' | GetPoll' | Take' | TakePoll' | Swap' of value
    | Enqueue' of value | Dequeue' | DequeuePoll'
    | Subscribe' of mchan | CopyTo' of port | Multicast' of value
end

structure Event = struct
  (* rules/matching.cpp matches all of these but the last. *)
  datatype event =
      RecvEvt' of chan                      (* k?         *)
    | SendEvt' of chan * value              (* k!v        *)
    | ConditionEvt' of condition            (* gamma      *)
    | AlwaysEvt'                            (* a gamma that is set from the start *)
    | WrapEvt' of event * function          (* ev => v    *)
    | ChoiceEvt' of event * event           (* ev (+) ev  *)
    | AbortEvt' of event * event            (* ev | gamma *)
    | NeverEvt'                             (* Lambda     *)
    | HandlerEvt' of event * function
    | PollEvt' of event
    | AccessEvt' of cell * request
    | JoinEvt' of thread
    | TimeoutEvt'
    | GuardedEvt' of function               (* N v        *)

  (* The expression that matching gives. *)
  datatype expression = Yields' of value | Applies' of function * expression | Handles' of function * expression

  fun channel () = (Prim.rule "channel"; Prim.make ("channel", ()))
  fun alwaysEvt v = (Prim.rule "always"; WrapEvt' (AlwaysEvt', fn () => v))
  fun neverEvt () = (Prim.rule "never-evt"; NeverEvt')
  fun recvEvt k = (Prim.rule "recv-evt"; RecvEvt' (Prim.asChannel k))
  fun sendEvt (k, v) = (Prim.rule "send-evt"; SendEvt' (Prim.asChannel k, v))
  fun guard v = (Prim.rule "guard"; GuardedEvt' (fn _ => v ()))

  fun abort (GuardedEvt' v, gamma) = (Prim.rule "abort-guarded"; GuardedEvt' (fn a => abort (v a, gamma)))
    | abort (ev, gamma) = AbortEvt' (Prim.asEvent ev, gamma)

  fun withNack v = (Prim.rule "with-nack"; GuardedEvt' (fn a => abort (v a, a)))

  fun wrap (GuardedEvt' v1, v2) = (Prim.rule "wrap-guarded"; GuardedEvt' (fn a => wrap (v1 a, v2)))
    | wrap (ev, v) = (Prim.rule "wrap-event"; WrapEvt' (Prim.asEvent ev, v))

  fun wrapHandler (GuardedEvt' v1, v2) = (Prim.rule "wrap-guarded"; GuardedEvt' (fn a => wrapHandler (v1 a, v2)))
    | wrapHandler (ev, v) = (Prim.rule "wrap-event"; HandlerEvt' (Prim.asEvent ev, v))

  (* The rules of `choose` for at most one guard at a time, the left one first. *)
  fun chooseBy choose (GuardedEvt' v, ev) = (Prim.rule "choose-left-guarded"; GuardedEvt' (fn a => choose (v a, ev)))
    | chooseBy choose (ev, GuardedEvt' v) = (Prim.rule "choose-right-guarded"; GuardedEvt' (fn a => choose (ev, v a)))
    | chooseBy _ (ev1, ev2) = (Prim.rule "choose-events"; ChoiceEvt' (Prim.asEvent ev1, Prim.asEvent ev2))

  (* As the slides have it: nested guards interleave. *)
  fun choose (GuardedEvt' v1, GuardedEvt' v2) =
        (Prim.rule "choose-both-guarded"; GuardedEvt' (fn a1 => GuardedEvt' (fn a2 => choose (v1 a1, v2 a2))))
    | choose events = chooseBy choose events

  (* As SML/NJ has it. *)
  fun chooseDepthFirst events = chooseBy chooseDepthFirst events

  fun evaluate (Yields' v) = v
    | evaluate (Applies' (f, e)) = f (evaluate e)
    | evaluate (Handles' (h, e)) = evaluate e handle exn => h exn

  fun sync (GuardedEvt' v) = (Prim.rule "sync-guarded"; sync (v (ConditionEvt' (Prim.make ("nack", NONE)))))
    | sync ev = evaluate (Prim.sync (Prim.asEvent ev))
end
