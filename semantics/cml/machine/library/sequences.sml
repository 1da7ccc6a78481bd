(* Vectors and arrays. An array is one cell, and each access to an element is atomic. *)

local
  (* Loops over anything that has a length and elements. *)
  fun foldUp (length, sub) f start sequence =
    let fun go (i, sum) = if i = length sequence then sum else go (i + 1, f (i, sub (sequence, i), sum))
    in go (0, start) end
  fun foldDown (length, sub) f start sequence =
    let fun go (i, sum) = if i < 0 then sum else go (i - 1, f (i, sub (sequence, i), sum))
    in go (length sequence - 1, start) end
  fun search (length, sub) wanted sequence =
    let fun go i = if i = length sequence then NONE
                   else let val pair = (i, sub (sequence, i)) in if wanted pair then SOME pair else go (i + 1) end
    in go 0 end
  fun withoutIndex f (_, x, sum) = f (x, sum)
in
  structure Vector = struct
    val fromList = Prim.vector and length = Prim.vectorLength and sub = Prim.vectorSub and update = Prim.vectorUpdate
    val maxLen = 1000000

    fun tabulate arguments = fromList (List.tabulate arguments)
    fun foldli f = foldUp (length, sub) f
    fun foldri f = foldDown (length, sub) f
    fun findi wanted = search (length, sub) wanted
    fun foldl f = foldli (withoutIndex f)
    fun foldr f = foldri (withoutIndex f)
    fun toList vector = foldr op :: [] vector
    fun appi f vector = List.appi f (toList vector)
    fun app f vector = List.app f (toList vector)
    fun mapi f vector = fromList (List.mapi f (toList vector))
    fun map f vector = fromList (List.map f (toList vector))
    fun find wanted vector = List.find wanted (toList vector)
    fun exists wanted vector = List.exists wanted (toList vector)
    fun all wanted vector = List.all wanted (toList vector)
    fun concat vectors = fromList (List.concatMap toList vectors)
    fun append (vector, x) = fromList (toList vector @ [x])
    fun prepend (x, vector) = fromList (x :: toList vector)
    fun collate order (a, b) = List.collate order (toList a, toList b)
  end

  structure Array = struct
    local
      datatype 'a array = Array' of int * cell
      fun cellAt (Array' (length, cell), index) = if index < 0 orelse index >= length then raise Subscript else cell
    in
      fun fromVector vector = Array' (Vector.length vector, Prim.make ("array", vector))
      fun length (Array' (count, _)) = count
      fun sub (array, index) = Prim.access (cellAt (array, index), Request.ReadAt' index)
      fun update (array, index, x) = Prim.access (cellAt (array, index), Request.WriteAt' (index, x))
    end
    val maxLen = Vector.maxLen

    fun fromList list = fromVector (Vector.fromList list)
    fun tabulate arguments = fromList (List.tabulate arguments)
    fun array (count, x) = tabulate (count, fn _ => x)
    fun foldli f = foldUp (length, sub) f
    fun foldri f = foldDown (length, sub) f
    fun findi wanted = search (length, sub) wanted
    fun foldl f = foldli (withoutIndex f)
    fun foldr f = foldri (withoutIndex f)
    fun toList array = rev (foldl op :: [] array)
    fun vector array = Vector.fromList (toList array)
    val toVector = vector
    fun appi f = foldli (fn (i, x, ()) => f (i, x)) ()
    fun app f = appi (fn (_, x) => f x)
    fun modifyi f array = appi (fn (i, x) => update (array, i, f (i, x))) array
    fun modify f = modifyi (fn (_, x) => f x)
    fun find wanted array = Option.map #2 (findi (fn (_, x) => wanted x) array)
    fun exists wanted array = isSome (find wanted array)
    fun all wanted array = not (exists (not o wanted) array)
    fun copyVec {src, dst, di} =
      if di < 0 orelse di + Vector.length src > length dst then raise Subscript
      else Vector.appi (fn (i, x) => update (dst, di + i, x)) src
    fun copy {src, dst, di} = copyVec {src = vector src, dst = dst, di = di}
    fun collate order (a, b) = List.collate order (toList a, toList b)
  end
end
val vector = Vector.fromList

structure Array2 = struct
  datatype traversal = RowMajor | ColMajor

  local
    datatype 'a array = Array2' of int * int * 'a Array.array
    fun place (Array2' (rows, columns, elements), row, column) =
      if row < 0 orelse row >= rows orelse column < 0 orelse column >= columns then raise Subscript
      else (elements, row * columns + column)
  in
    fun array (rows, columns, x) =
      if rows < 0 orelse columns < 0 then raise Size else Array2' (rows, columns, Array.array (rows * columns, x))
    fun fromList [] = array (0, 0, ())
      | fromList rows =
          if List.exists (fn row => length row <> length (hd rows)) rows then raise Size
          else Array2' (length rows, length (hd rows), Array.fromList (List.concat rows))
    fun dimensions (Array2' (rows, columns, _)) = (rows, columns)
    fun sub position = Array.sub (place position)
    fun update (matrix, row, column, x) =
      let val (elements, index) = place (matrix, row, column) in Array.update (elements, index, x) end
  end

  fun nRows matrix = #1 (dimensions matrix)
  fun nCols matrix = #2 (dimensions matrix)
  fun row (matrix, i) = Vector.tabulate (nCols matrix, fn j => sub (matrix, i, j))
  fun column (matrix, j) = Vector.tabulate (nRows matrix, fn i => sub (matrix, i, j))

  local
    fun positions order matrix =
      let val (rows, columns) = dimensions matrix
          fun position k = if order = RowMajor then (k div columns, k mod columns) else (k mod rows, k div rows)
      in List.tabulate (rows * columns, position) end
  in
    fun tabulate order (rows, columns, f) =
      let val matrix = array (rows, columns, ())
      in List.app (fn (i, j) => update (matrix, i, j, f (i, j))) (positions order matrix); matrix end
    fun fold order f start matrix =
      foldl (fn ((i, j), sum) => f (sub (matrix, i, j), sum)) start (positions order matrix)
    fun app order f = fold order (fn (x, ()) => f x) ()
    fun modify order f matrix =
      List.app (fn (i, j) => update (matrix, i, j, f (sub (matrix, i, j)))) (positions order matrix)
  end
end

structure CharVector = struct
  val fromList = implode and length = size and sub = String.sub and concat = concat and map = String.map

  fun tabulate arguments = implode (List.tabulate arguments)
  fun app f s = List.app f (explode s)
  fun appi f s = List.appi f (explode s)
  fun mapi f s = implode (List.mapi f (explode s))
  fun foldli f start s = List.foldli f start (explode s)
  fun find wanted s = List.find wanted (explode s)
  fun findi wanted s = List.findi wanted (explode s)
  fun foldl f start s = List.foldl f start (explode s)
  fun foldr f start s = List.foldr f start (explode s)
  fun exists wanted s = List.exists wanted (explode s)
  fun all wanted s = List.all wanted (explode s)
end
