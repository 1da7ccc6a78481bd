structure List = struct
  datatype list = datatype list
  exception Empty = Empty

  val rev = Prim.rev
  fun null [] = true
    | null (_ :: _) = false
  fun hd (x :: _) = x
    | hd [] = raise Empty
  fun tl (_ :: rest) = rest
    | tl [] = raise Empty
  fun last [x] = x
    | last list = last (tl list)
  fun getItem (x :: rest) = SOME (x, rest)
    | getItem [] = NONE

  fun foldl f start list =
    let fun go (sum, x :: rest) = go (f (x, sum), rest)
          | go (sum, []) = sum
    in go (start, list) end
  fun foldr f start list = foldl f start (rev list)
  fun length list = foldl (fn (_, n) => n + 1) 0 list
  fun revAppend (x :: rest, tail) = revAppend (rest, x :: tail)
    | revAppend ([], tail) = tail
  fun front @ back = revAppend (rev front, back)
  fun concat lists = foldr op @ [] lists

  fun app f =
    let fun go [x] = f x
          | go (x :: rest) = (f x; go rest)
          | go [] = ()
    in go end
  fun map f list = rev (foldl (fn (x, done) => f x :: done) [] list)
  fun mapPartial f list = rev (foldl (fn (x, done) => case f x of SOME y => y :: done | NONE => done) [] list)
  fun concatMap f list = concat (map f list)
  fun filter wanted list = mapPartial (Option.filter wanted) list
  fun partition wanted list =
    let fun sort (x, (yes, no)) = if wanted x then (x :: yes, no) else (yes, x :: no)
        val (yes, no) = foldl sort ([], []) list
    in (rev yes, rev no) end
  fun find wanted (x :: rest) = if wanted x then SOME x else find wanted rest
    | find _ [] = NONE
  fun exists wanted list = isSome (find wanted list)
  fun all wanted list = not (exists (not o wanted) list)

  fun splitAt (list, count) =
    let fun go (taken, rest, 0) = (rev taken, rest)
          | go (taken, x :: rest, n) = go (x :: taken, rest, n - 1)
          | go (_, [], _) = raise Subscript
    in go ([], list, count) end
  fun take arguments = #1 (splitAt arguments)
  fun drop (list, 0) = list
    | drop (_ :: rest, n) = drop (rest, n - 1)
    | drop ([], _) = raise Subscript
  fun nth arguments = case drop arguments of x :: _ => x | [] => raise Subscript
  val sub = nth
  fun update (list, index, x) =
    case splitAt (list, index) of (front, _ :: back) => front @ x :: back | _ => raise Subscript

  fun tabulate (count, f) =
    let fun go (done, i) = if i = count then rev done else go (f i :: done, i + 1)
    in if count < 0 then raise Size else go ([], 0) end
  fun collate compare (x :: xs, y :: ys) = (case compare (x, y) of EQUAL => collate compare (xs, ys) | order => order)
    | collate _ ([], []) = EQUAL
    | collate _ ([], _) = LESS
    | collate _ (_, []) = GREATER

  fun foldli f start list = #2 (foldl (fn (x, (i, sum)) => (i + 1, f (i, x, sum))) (0, start) list)
  fun mapi f list = rev (foldli (fn (i, x, done) => f (i, x) :: done) [] list)
  fun appi f list = foldli (fn (i, x, ()) => f (i, x)) () list
  fun foldri f start list = foldr (fn ((i, x), sum) => f (i, x, sum)) start (mapi (fn pair => pair) list)
  fun findi wanted list = find wanted (mapi (fn pair => pair) list)
  fun mapPartiali f list = mapPartial f (mapi (fn pair => pair) list)
  fun concatMapi f list = concat (mapi f list)
  fun revMap f list = rev (map f list)
  fun reduce _ identity [] = identity
    | reduce f _ (x :: rest) = foldl f x rest
end

val null = List.null and hd = List.hd and tl = List.tl and length = List.length and rev = List.rev and op @ = List.@
val app = List.app and map = List.map and foldl = List.foldl and foldr = List.foldr

structure ListPair = struct
  exception UnequalLengths

  fun zip (x :: xs, y :: ys) = (x, y) :: zip (xs, ys)
    | zip (_, _) = []
  fun zipEq (xs, ys) = if length xs = length ys then zip (xs, ys) else raise UnequalLengths
  fun unzip pairs = (List.map #1 pairs, List.map #2 pairs)

  fun app f lists = List.app f (zip lists)
  fun appEq f lists = (app f lists; ignore (zipEq lists))
  fun map f lists = List.map f (zip lists)
  fun mapPartial f lists = List.mapPartial f (zip lists)
  fun appi f lists = List.appi (fn (i, (x, y)) => f (i, x, y)) (zip lists)
  fun mapi f lists = List.mapi (fn (i, (x, y)) => f (i, x, y)) (zip lists)
  fun mapEq f lists = List.map f (zipEq lists)
  fun foldl f start lists = List.foldl (fn ((x, y), sum) => f (x, y, sum)) start (zip lists)
  fun foldr f start lists = List.foldr (fn ((x, y), sum) => f (x, y, sum)) start (zip lists)
  fun foldlEq f start lists = (zipEq lists; foldl f start lists)
  fun foldrEq f start lists = (zipEq lists; foldr f start lists)
  fun all wanted lists = List.all wanted (zip lists)
  fun exists wanted lists = List.exists wanted (zip lists)
  fun allEq wanted (xs, ys) = length xs = length ys andalso all wanted (xs, ys)
end

structure ListMergeSort = struct
  fun sort greater list =
    let fun merge (x :: xs, y :: ys) = if greater (x, y) then y :: merge (x :: xs, ys) else x :: merge (xs, y :: ys)
          | merge (xs, ys) = xs @ ys
        val half = length list div 2
    in if half = 0 then list else merge (sort greater (List.take (list, half)), sort greater (List.drop (list, half)))
    end
  fun sorted greater list = null list orelse not (ListPair.exists greater (list, tl list))
  fun uniqueSort compare list =
    let fun add (x, []) = [x]
          | add (x, done) = if compare (x, hd done) = EQUAL then done else x :: done
    in rev (foldl add [] (sort (fn pair => compare pair = GREATER) list)) end
end
