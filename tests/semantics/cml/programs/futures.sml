(* Futures, a stream of I-variables and a barrier, with reals and abstract types. *)
local
  open CML SyncVar
in
  abstype 'a future = Future of 'a result event
  and 'a result = Ok of 'a | Failed of exn
  with
    fun future f x =
      let val cell = iVar ()
      in spawn (fn () => iPut (cell, Ok (f x) handle e => Failed e)); Future (iGetEvt cell) end
    fun touchEvt (Future e) = wrap (e, fn Ok v => v | Failed e => raise e)
    fun touch f = sync (touchEvt f)
  end

  datatype 'a stream = Nil | Cons of 'a * 'a stream ivar

  fun produce [] tail = iPut (tail, Nil)
    | produce (x :: xs) tail = let val next = iVar () in iPut (tail, Cons (x, next)); produce xs next end
  fun consume f sum stream = case iGet stream of Nil => sum | Cons (x, rest) => consume f (f (x, sum)) rest

  fun barrier parties =
    let val state = mVarInit (0, iVar ())
    in fn () =>
         let val (arrived, gate) = mTake state
         in if arrived + 1 = parties then (mPut (state, (0, iVar ())); iPut (gate, ()))
            else (mPut (state, (arrived + 1, gate)); iGet gate)
         end
    end
end

infix 1 |>
fun x |> f = f x
fun say words = (TextIO.output (TextIO.stdOut, String.concatWith " " words ^ "\n"); TextIO.flushOut TextIO.stdOut)

fun integrate f (a, b) 0 = (b - a) * (f a + 4.0 * f ((a + b) / 2.0) + f b) / 6.0
  | integrate f (a, b) depth =
      let val middle = (a + b) / 2.0
          val left = future (integrate f (a, middle)) (depth - 1)
      in integrate f (middle, b) (depth - 1) + touch left end

fun run () =
  let
    val stream = SyncVar.iVar ()
    val readers = [future (consume op + 0) stream, future (consume Int.max 0) stream]
    val rows = Array.array (2, 1)
    val wait = barrier 2
    fun double me =
      List.app (fn _ => let val other = Array.sub (rows, 1 - me)
                        in wait (); Array.update (rows, me, 2 * other + me); wait () end) [1, 2]
  in
    say ["area", integrate Math.sin (0.0, Math.pi) 2 |> Real.fmt (StringCvt.FIX (SOME 2))];
    produce [3, 9, 4] stream;
    readers |> map (Int.toString o touch) |> say;
    say [CML.sync (CML.wrapHandler (CML.wrap (touchEvt (future hd []), Int.toString), exnName))];
    app touch (map (future double) [0, 1]);
    say (Array.foldr (fn (n, all) => Int.toString n :: all) [] rows)
  end

val _ = RunCML.doit (run, NONE)

(* Prints:
area 2.00
16 9
Empty
6 5
*)
