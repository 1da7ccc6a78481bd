(* From the SML/NJ library. A queue is kept as a plain list, so that equal queues are equal states. *)

structure LibBase = struct
  exception NotFound
end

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

(* Sorted lists too, for the same reason. *)
structure IntListMap = struct
  val empty = []
  val isEmpty = null and numItems = length

  fun singleton entry = [entry]
  fun find (entries, key) = Option.map #2 (List.find (fn (each, _) => each = key) entries)
  fun inDomain arguments = isSome (find arguments)
  fun lookup arguments = case find arguments of SOME x => x | NONE => raise LibBase.NotFound
  fun insert (entries, key, x) =
    List.filter (fn (each, _) => each < key) entries @ (key, x) :: List.filter (fn (each, _) => each > key) entries
  fun insert' ((key, x), entries) = insert (entries, key, x)
  fun insertWith combine (entries, key, x) =
    insert (entries, key, case find (entries, key) of SOME old => combine (old, x) | NONE => x)
  fun remove (entries, key) = (List.filter (fn (each, _) => each <> key) entries, lookup (entries, key))
  fun unionWith combine (left, right) = List.foldl (fn ((key, x), all) => insertWith combine (all, key, x)) left right

  fun listItemsi entries = entries
  fun listItems entries = List.map #2 entries
  fun listKeys entries = List.map #1 entries
  fun firsti entries = Option.map #1 (List.getItem entries)
  fun first entries = Option.map #2 (firsti entries)
  val appi = List.app and filteri = List.filter
  fun app f = appi (f o #2)
  fun filter wanted = filteri (wanted o #2)
  fun mapi f = List.map (fn (key, x) => (key, f (key, x)))
  fun map f = mapi (f o #2)
  fun foldli f = List.foldl (fn ((key, x), sum) => f (key, x, sum))
  fun foldri f = List.foldr (fn ((key, x), sum) => f (key, x, sum))
  fun foldl f = foldli (fn (_, x, sum) => f (x, sum))
  fun foldr f = foldri (fn (_, x, sum) => f (x, sum))
end
structure IntBinaryMap = IntListMap and IntRedBlackMap = IntListMap

structure IntListSet = struct
  val empty = []
  val isEmpty = null and numItems = length

  fun fromList list = ListMergeSort.uniqueSort Int.compare list
  fun singleton x = [x]
  fun member (set, x) = List.exists (fn each => each = x) set
  fun addList (set, list) = fromList (set @ list)
  fun add (set, x) = addList (set, [x])
  fun add' (x, set) = add (set, x)
  val union = addList
  fun intersection (left, right) = List.filter (fn x => member (right, x)) left
  fun difference (left, right) = List.filter (fn x => not (member (right, x))) left
  fun delete (set, x) = if member (set, x) then difference (set, [x]) else raise LibBase.NotFound
  fun equal (left, right) = left = right
  fun isSubset sets = null (difference sets)

  fun listItems set = set
  val toList = listItems
  fun map f set = fromList (List.map f set)
  val app = List.app and foldl = List.foldl and foldr = List.foldr and filter = List.filter
  val exists = List.exists and all = List.all and find = List.find
end
structure IntBinarySet = IntListSet and IntRedBlackSet = IntListSet
