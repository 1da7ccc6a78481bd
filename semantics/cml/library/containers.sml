(* From the SML/NJ library. A queue is kept as a plain list, so that equal queues are equal states. *)

structure Fifo = struct
  exception Dequeue

  local datatype 'a fifo = Fifo' of 'a list
  in
    val empty = Fifo' []
    fun contents (Fifo' list) = list
    fun enqueue (Fifo' list, x) = Fifo' (list @ [x])
    fun next (Fifo' []) = NONE
      | next (Fifo' (x :: rest)) = SOME (x, Fifo' rest)
    fun delete (Fifo' list, unwanted) = Fifo' (List.filter (not o unwanted) list)
    fun map f (Fifo' list) = Fifo' (List.map f list)
  end

  fun isEmpty fifo = null (contents fifo)
  fun dequeue fifo = case next fifo of SOME (x, rest) => (rest, x) | NONE => raise Dequeue
  fun peek fifo = Option.map #1 (next fifo)
  fun head fifo = #2 (dequeue fifo)
  fun length fifo = List.length (contents fifo)
  fun app f fifo = List.app f (contents fifo)
  fun foldl f start fifo = List.foldl f start (contents fifo)
  fun foldr f start fifo = List.foldr f start (contents fifo)
end

(* A ref to a Fifo, and like the original not safe to share without a lock. *)
structure Queue = struct
  exception Dequeue = Fifo.Dequeue

  fun mkQueue () = ref Fifo.empty
  fun clear queue = queue := Fifo.empty
  fun enqueue (queue, x) = queue := Fifo.enqueue (!queue, x)
  fun dequeue queue = let val (rest, x) = Fifo.dequeue (!queue) in queue := rest; x end
  fun next queue = SOME (dequeue queue) handle Dequeue => NONE
  fun delete (queue, unwanted) = queue := Fifo.delete (!queue, unwanted)
  fun isEmpty queue = Fifo.isEmpty (!queue)
  fun head queue = Fifo.head (!queue)
  fun peek queue = Fifo.peek (!queue)
  fun length queue = Fifo.length (!queue)
  fun contents queue = Fifo.contents (!queue)
  fun app f queue = Fifo.app f (!queue)
  fun map f queue = ref (Fifo.map f (!queue))
  fun foldl f start queue = Fifo.foldl f start (!queue)
  fun foldr f start queue = Fifo.foldr f start (!queue)
end
