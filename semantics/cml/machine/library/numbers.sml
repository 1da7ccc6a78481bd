(* Integers and words have 63 bits. *)

local
  structure Number = struct
    open Ordered'
    val op + = op + and op - = op - and op * = op * and ~ = ~
    fun min (a, b) = if b < a then b else a
    fun max (a, b) = if b > a then b else a
  end

  fun same x = x
  fun baseOf StringCvt.BIN = 2
    | baseOf StringCvt.OCT = 8
    | baseOf StringCvt.DEC = 10
    | baseOf StringCvt.HEX = 16
  fun digit n = str (Prim.sub ("0123456789ABCDEF", abs n))

  (* The number at the start of the source, which `append` builds digit by digit, and the rest of the source. *)
  fun scanDigits (radix, append, zero) getc source =
    let fun valueOf c = if Char.isDigit c then ord c - ord #"0" else ord (Char.toLower c) - ord #"a" + 10
    in case StringCvt.splitl (fn c => Char.isHexDigit c andalso valueOf c < baseOf radix) getc source of
         ("", _) => NONE
       | (digits, rest) => SOME (foldl (fn (c, n) => append (n, baseOf radix, valueOf c)) zero (explode digits), rest)
    end

  (* What Int and IntInf share. *)
  structure Whole = struct
    open Number
    val op div = op div and op mod = op mod and quot = Prim.quot and rem = Prim.rem and abs = abs
    val fromInt = same and toLarge = same

    fun sign n = if n < 0 then ~1 else if n > 0 then 1 else 0
    fun sameSign (a, b) = sign a = sign b
    fun fmt radix n =
      let val base = baseOf radix
          fun digits n = (if quot (n, base) = 0 then "" else digits (quot (n, base))) ^ digit (rem (n, base))
      in (if n < 0 then "~" else "") ^ digits n end
    fun scan radix getc source =
      let val start = StringCvt.skipWS getc source
          val (sign, digits) =
            case getc start of
              SOME ((#"~" | #"-"), rest) => (~1, rest)
            | SOME (#"+", rest) => (1, rest)
            | _ => (1, start)
      in scanDigits (radix, fn (n, base, d) => n * base + sign * d, 0) getc digits end
    fun fromString s = StringCvt.scanString (scan StringCvt.DEC) s
  end
in
  structure Int = struct
    open Whole
    val precision = SOME 63 and minInt = SOME ~4611686018427387904 and maxInt = SOME 4611686018427387903
    val op + = Prim.intAdd and op - = Prim.intSubtract and op * = Prim.intMultiply
    val op div = Prim.intDiv and quot = Prim.intQuot and ~ = Prim.intNegate and abs = Prim.intAbs
    val toInt = same and toString = Prim.intToString

    fun fromLarge n = Prim.asInt n
    fun fmt radix n = Whole.fmt radix (fromLarge n)
    fun scan radix getc source = Option.map (fn (n, rest) => (fromLarge n, rest)) (Whole.scan radix getc source)
    fun fromString s = Option.map fromLarge (Whole.fromString s)
  end

  structure IntInf = struct
    open Whole
    val precision = NONE and minInt = NONE and maxInt = NONE
    val fromLarge = same and toInt = Int.fromLarge and toString = Prim.largeToString

    fun divMod (a, b) = (a div b, a mod b)
    fun quotRem (a, b) = (quot (a, b), rem (a, b))
    fun pow (_, 0) = 1
      | pow (n, exponent) =
          if exponent < 0 then quot (1, if abs n = 1 then pow (n, ~exponent) else 2 * n)
          else let val root = pow (n, exponent div 2) in root * root * (if exponent mod 2 = 0 then 1 else n) end
    fun log2 n = if n <= 0 then raise Domain else if n = 1 then 0 else 1 + log2 (n div 2)
    fun << (n, distance) = n * pow (2, Prim.wordToIntX distance)
    fun ~>> (n, distance) = n div pow (2, Prim.wordToIntX distance)
  end
  structure LargeInt = IntInf
  structure Position = Int

  structure Word = struct
    open Number
    val op div = op div and op mod = op mod and wordSize = 63
    val andb = Prim.andb and orb = Prim.orb and xorb = Prim.xorb and << = Prim.<< and >> = Prim.>>
    val fromInt = Prim.wordFromInt and toIntX = Prim.wordToIntX

    fun toInt w = if toIntX w < 0 then raise Overflow else toIntX w
    val toLargeInt = toInt and toLargeIntX = toIntX and fromLargeInt = fromInt
    fun notb w = xorb (w, fromInt ~1)
    fun ~>> (w, distance) = if toIntX w < 0 then notb (>> (notb w, distance)) else >> (w, distance)
    fun fmt radix w =
      let val base = fromInt (baseOf radix)
      in (if w < base then "" else fmt radix (w div base)) ^ digit (toInt (w mod base)) end
    fun toString w = fmt StringCvt.HEX w
    fun scan radix getc source =
      scanDigits (radix, fn (w, base, d) => w * fromInt base + fromInt d, 0w0) getc (StringCvt.skipWS getc source)
    fun fromString s = StringCvt.scanString (scan StringCvt.HEX) s
  end

  structure Math = struct
    val pi = 3.141592653589793 and e = 2.718281828459045
    val sqrt = Prim.sqrt and exp = Prim.exp and ln = Prim.ln and log10 = Prim.log10 and pow = Prim.pow
    val sin = Prim.sin and cos = Prim.cos and tan = Prim.tan
    val asin = Prim.asin and acos = Prim.acos and atan = Prim.atan and atan2 = Prim.atan2

    fun sinh x = (exp x - exp (~x)) / 2.0
    fun cosh x = (exp x + exp (~x)) / 2.0
    fun tanh x = 1.0 - 2.0 / (exp (2.0 * x) + 1.0)
  end

  structure IEEEReal = struct
    datatype rounding_mode = TO_NEAREST | TO_NEGINF | TO_POSINF | TO_ZERO
  end

  structure Real = struct
    open Number
    structure Math = Math
    val op / = op / and abs = abs and rem = Prim.realRem and fromInt = Prim.real and fromLargeInt = Prim.real
    val realFloor = Prim.realFloor and realCeil = Prim.realCeil
    val realTrunc = Prim.realTrunc and realRound = Prim.realRound
    val posInf = Prim.infinity and negInf = Prim.negativeInfinity and maxFinite = 1.7976931348623157E308
    val fromString = Prim.scanReal and toLarge = same

    fun == (a, b) = a <= b andalso a >= b
    fun != pair = not (== pair)
    fun isNan x = != (x, x)
    fun isFinite x = abs x < posInf
    fun sign x = if isNan x then raise Domain else if x < 0.0 then ~1 else if x > 0.0 then 1 else 0
    fun floor x = Prim.realToInt (realFloor x)
    fun ceil x = Prim.realToInt (realCeil x)
    fun trunc x = Prim.realToInt (realTrunc x)
    fun round x = Prim.realToInt (realRound x)
    fun toInt IEEEReal.TO_NEAREST = round
      | toInt IEEEReal.TO_NEGINF = floor
      | toInt IEEEReal.TO_POSINF = ceil
      | toInt IEEEReal.TO_ZERO = trunc
    fun toLargeInt IEEEReal.TO_NEAREST x = Prim.realToLarge (realRound x)
      | toLargeInt IEEEReal.TO_NEGINF x = Prim.realToLarge (realFloor x)
      | toLargeInt IEEEReal.TO_POSINF x = Prim.realToLarge (realCeil x)
      | toLargeInt IEEEReal.TO_ZERO x = Prim.realToLarge (realTrunc x)
    fun fromLarge _ x = x
    fun realMod x = x - realTrunc x
    fun split x = {whole = realTrunc x, frac = realMod x}
    fun fmt (StringCvt.SCI digits) x = Prim.formatReal ("SCI", getOpt (digits, 6), x)
      | fmt (StringCvt.FIX digits) x = Prim.formatReal ("FIX", getOpt (digits, 6), x)
      | fmt (StringCvt.GEN digits) x = Prim.formatReal ("GEN", getOpt (digits, 12), x)
      | fmt StringCvt.EXACT x = Prim.formatReal ("GEN", 17, x)
    fun toString x = fmt (StringCvt.GEN NONE) x
  end
  structure LargeReal = Real
  structure Real64 = Real
end

val real = Real.fromInt and floor = Real.floor and ceil = Real.ceil and trunc = Real.trunc and round = Real.round
