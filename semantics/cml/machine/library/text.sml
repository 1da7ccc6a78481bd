(* Characters, strings and substrings. *)

val size = Prim.size and str = Prim.str and concat = Prim.concat and substring = Prim.substring
val ord = Prim.ord and chr = Prim.chr
fun explode s = List.tabulate (size s, fn i => Prim.sub (s, i))
fun implode characters = concat (map str characters)

structure Char = struct
  open Ordered'
  val ord = ord and chr = chr and minChar = #"\000" and maxChar = #"\255" and maxOrd = 255

  fun succ c = chr (ord c + 1)
  fun pred c = chr (ord c - 1)
  fun contains s c = List.exists (fn each => each = c) (explode s)
  fun notContains s c = not (contains s c)
  fun isAscii c = ord c < 128
  fun isLower c = #"a" <= c andalso c <= #"z"
  fun isUpper c = #"A" <= c andalso c <= #"Z"
  fun isDigit c = #"0" <= c andalso c <= #"9"
  fun isAlpha c = isLower c orelse isUpper c
  fun isAlphaNum c = isAlpha c orelse isDigit c
  fun isHexDigit c = isDigit c orelse contains "abcdefABCDEF" c
  fun isSpace c = c = #" " orelse (#"\t" <= c andalso c <= #"\r")
  fun isPrint c = #" " <= c andalso c <= #"~"
  fun isGraph c = isPrint c andalso c <> #" "
  fun isPunct c = isGraph c andalso not (isAlphaNum c)
  fun isCntrl c = isAscii c andalso not (isPrint c)
  fun toLower c = if isUpper c then chr (ord c + 32) else c
  fun toUpper c = if isLower c then chr (ord c - 32) else c

  local
    val escapes = [(#"\a", #"a"), (#"\b", #"b"), (#"\t", #"t"), (#"\n", #"n"), (#"\v", #"v"), (#"\f", #"f"),
                   (#"\r", #"r"), (#"\"", #"\""), (#"\\", #"\\")]
  in
    fun toString c =
      case List.find (fn (meaning, _) => meaning = c) escapes of
        SOME (_, letter) => "\\" ^ str letter
      | NONE => if isPrint c then str c
                else if c < #" " then "\\^" ^ str (chr (ord c + 64))
                else "\\" ^ Prim.intToString (ord c)

    (* The first character that a list of them spells, and the rest. *)
    fun unescape' (#"\\" :: #"^" :: c :: rest) =
          if #"@" <= c andalso c <= #"_" then SOME (chr (ord c - 64), rest) else NONE
      | unescape' (#"\\" :: (rest as first :: more)) =
          if length rest >= 3 andalso List.all isDigit (List.take (rest, 3)) then
            SOME (chr (foldl (fn (c, n) => 10 * n + ord c - 48) 0 (List.take (rest, 3))), List.drop (rest, 3))
            handle Chr => NONE
          else Option.map (fn (meaning, _) => (meaning, more)) (List.find (fn (_, letter) => letter = first) escapes)
      | unescape' (c :: rest) = if isPrint c andalso c <> #"\\" then SOME (c, rest) else NONE
      | unescape' [] = NONE
  end
  fun fromString s = Option.map #1 (unescape' (explode s))
end

structure Substring = struct
  datatype substring = Substring' of string * int * int

  fun base (Substring' parts) = parts
  fun string piece = Prim.substring (base piece)
  fun size piece = #3 (base piece)
  fun isEmpty piece = size piece = 0
  fun full s = Substring' (s, 0, Prim.size s)
  fun slice (Substring' (s, start, length), skip, wanted) =
    let val count = getOpt (wanted, length - skip)
    in if skip < 0 orelse count < 0 orelse skip + count > length then raise Subscript
       else Substring' (s, start + skip, count)
    end
  fun extract (s, start, length) = slice (full s, start, length)
  fun substring (s, start, length) = extract (s, start, SOME length)
  fun sub (piece, index) = Prim.sub (string (slice (piece, index, SOME 1)), 0)
  fun splitAt (piece, index) = (slice (piece, 0, SOME index), slice (piece, index, NONE))
  fun triml count piece = slice (piece, if count > size piece then size piece else count, NONE)
  fun trimr count piece = slice (piece, 0, SOME (if count > size piece then 0 else size piece - count))
  fun getc piece = if isEmpty piece then NONE else SOME (sub (piece, 0), triml 1 piece)
  fun first piece = Option.map #1 (getc piece)
  fun span (Substring' (s, start, _), Substring' (other, from, length)) =
    if s <> other orelse from + length < start then raise Span else Substring' (s, start, from + length - start)

  fun splitl wanted piece =
    let fun go i = if i < size piece andalso wanted (sub (piece, i)) then go (i + 1) else splitAt (piece, i)
    in go 0 end
  fun splitr wanted piece =
    let fun go i = if i > 0 andalso wanted (sub (piece, i - 1)) then go (i - 1) else splitAt (piece, i)
    in go (size piece) end
  fun takel wanted piece = #1 (splitl wanted piece)
  fun dropl wanted piece = #2 (splitl wanted piece)
  fun taker wanted piece = #2 (splitr wanted piece)
  fun dropr wanted piece = #1 (splitr wanted piece)
  fun fields separates piece =
    let val (field, rest) = splitl (not o separates) piece
    in field :: (if isEmpty rest then [] else fields separates (triml 1 rest)) end
  fun tokens separates piece = List.filter (not o isEmpty) (fields separates piece)

  fun isPrefix s piece = Prim.size s <= size piece andalso string (slice (piece, 0, SOME (Prim.size s))) = s
  fun isSuffix s piece = Prim.size s <= size piece andalso string (triml (size piece - Prim.size s) piece) = s
  fun position s piece =
    let fun go i = if i = size piece orelse isPrefix s (triml i piece) then splitAt (piece, i) else go (i + 1)
    in go 0 end
  fun isSubstring s piece = isPrefix s (#2 (position s piece))

  local val characters = explode in fun explode piece = characters (string piece) end
  fun concat pieces = Prim.concat (map string pieces)
  fun concatWith _ [] = ""
    | concatWith separator (piece :: rest) = Prim.concat (string piece :: map (fn each => separator ^ string each) rest)
  fun translate f piece = Prim.concat (map f (explode piece))
  fun app f piece = List.app f (explode piece)
  fun foldl f start piece = List.foldl f start (explode piece)
  fun foldr f start piece = List.foldr f start (explode piece)
  fun compare (a, b) = Ordered'.compare (string a, string b)
  fun collate order (a, b) = List.collate order (explode a, explode b)
end

structure String = struct
  open Ordered'
  val size = size and sub = Prim.sub and substring = substring and op ^ = op ^ and concat = concat and str = str
  val implode = implode and explode = explode and maxSize = 1000000

  fun extract arguments = Substring.string (Substring.extract arguments)
  fun concatWith separator strings = Substring.concatWith separator (List.map Substring.full strings)
  fun concatWithMap separator f list = concatWith separator (List.map f list)
  fun translate f s = concat (List.map f (explode s))
  fun fields separates s = List.map Substring.string (Substring.fields separates (Substring.full s))
  fun tokens separates s = List.map Substring.string (Substring.tokens separates (Substring.full s))
  fun isPrefix part s = Substring.isPrefix part (Substring.full s)
  fun isSuffix part s = Substring.isSuffix part (Substring.full s)
  fun isSubstring part s = Substring.isSubstring part (Substring.full s)
  fun collate order (a, b) = List.collate order (explode a, explode b)
  fun map f s = translate (str o f) s
  fun implodeRev characters = implode (List.rev characters)
  fun rev s = implodeRev (explode s)
  fun toString s = translate Char.toString s
  fun fromString s =
    let fun go characters = case Char.unescape' characters of SOME (c, rest) => c :: go rest | NONE => []
    in case implode (go (explode s)) of "" => if s = "" then SOME "" else NONE | text => SOME text end
end

structure StringCvt = struct
  datatype radix = BIN | OCT | DEC | HEX
  datatype realfmt = SCI of int option | FIX of int option | GEN of int option | EXACT

  local fun padding (c, width, s) = if width > size s then implode (List.tabulate (width - size s, fn _ => c)) else ""
  in
    fun padLeft c width s = padding (c, width, s) ^ s
    fun padRight c width s = s ^ padding (c, width, s)
  end

  fun splitl wanted getc source =
    let fun go (taken, rest) =
          case Option.mapPartial (Option.filter (wanted o #1)) (getc rest) of
            SOME (c, more) => go (c :: taken, more)
          | NONE => (String.implodeRev taken, rest)
    in go ([], source) end
  fun takel wanted getc source = #1 (splitl wanted getc source)
  fun dropl wanted getc source = #2 (splitl wanted getc source)
  fun skipWS getc = dropl Char.isSpace getc
  fun scanString scan s = Option.map #1 (scan Substring.getc (Substring.full s))
end

structure Bool = struct
  datatype bool = datatype bool
  val not = not

  fun toString b = if b then "true" else "false"
  fun fromString s =
    let val start = String.map Char.toLower (Substring.string (Substring.dropl Char.isSpace (Substring.full s)))
    in List.find (fn b => String.isPrefix (toString b) start) [true, false] end
end
