(* The top level of the Basis, General, Bool and Option. *)

datatype 'a list = nil | op :: of 'a * 'a list
datatype order = LESS | EQUAL | GREATER

exception Bind and Match and Chr and Div and Domain and Empty and Option and Overflow and Size and Span and Subscript
exception Fail of string

val op + = Prim.+ and op - = Prim.- and op * = Prim.* and op / = Prim./ and op div = Prim.div and op mod = Prim.mod
val op < = Prim.< and op <= = Prim.<= and op > = Prim.> and op >= = Prim.>= and op <> = Prim.<>
val ~ = Prim.~ and abs = Prim.abs and op ^ = Prim.^

fun ref value = Prim.make ("ref", value)

structure General = struct
  datatype order = datatype order
  exception Bind = Bind and Match = Match and Chr = Chr and Div = Div and Domain = Domain and Fail = Fail
  exception Overflow = Overflow and Size = Size and Span = Span and Subscript = Subscript

  fun ! cell = Prim.access (cell, Request.Read')
  fun cell := value = Prim.access (cell, Request.Write' value)
  fun (f o g) x = f (g x)
  fun value before _ = value
  fun ignore _ = ()
  val exnName = Prim.exnName
  fun exnMessage (Fail message) = "Fail: " ^ message
    | exnMessage Div = "divide by zero"
    | exnMessage Overflow = "overflow"
    | exnMessage Subscript = "subscript out of bounds"
    | exnMessage Match = "nonexhaustive match failure"
    | exnMessage Bind = "nonexhaustive binding failure"
    | exnMessage other = exnName other
end
open General

structure Option = struct
  datatype option = datatype option
  exception Option = Option

  fun getOpt (SOME x, _) = x
    | getOpt (NONE, otherwise) = otherwise
  fun isSome (SOME _) = true
    | isSome NONE = false
  fun isNone option = if isSome option then false else true
  fun valOf (SOME x) = x
    | valOf NONE = raise Option
  fun filter wanted x = if wanted x then SOME x else NONE
  fun mapPartial f (SOME x) = f x
    | mapPartial _ NONE = NONE
  fun join nested = mapPartial (fn inner => inner) nested
  fun map f = mapPartial (fn x => SOME (f x))
  fun app f option = ignore (map f option)
  fun fold f start (SOME x) = f (x, start)
    | fold _ start NONE = start
  fun compose (f, g) x = map f (g x)
  fun composePartial (f, g) x = mapPartial f (g x)
end
val getOpt = Option.getOpt and isSome = Option.isSome and valOf = Option.valOf

fun not b = if b then false else true

(* What every ordered type has. *)
structure Ordered' = struct
  val op < = op < and op <= = op <= and op > = op > and op >= = op >=
  fun compare (a, b) = if a < b then LESS else if a > b then GREATER else EQUAL
end
