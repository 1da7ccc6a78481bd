(* The core language (* and nested comments *) and its modules. *)
1 is (1 + 2 * 3 - 4 div 2, 5);
2 is ((~7 div 2, ~7 mod 2, 7 div ~2, 7 mod ~2), (~4, 1, ~4, ~1));
3 is ((0x1F, ~0xa, 0w10, 0wxF), (31, ~10, 0wxA, 0w15));
4 is ("a\
      \b\065\u0042\^A\t", implode [#"a", #"b", #"A", #"B", chr 1, chr 9]);
5 is (1 :: 2 :: [] @ [3], [1, 2, 3]);
6 is (false andalso true orelse true, true);
7 is (true orelse raise Div, true);

val {name, age = years, ...} = {age = 3, name = "x", extra = ()};
8 is ((name, years), ("x", 3));
9 is ({2 = "b", 1 = "a"}, ("a", "b"));
10 is ((#2 (1, 2, 3), #b {b = 4, a = 5}, map #1 [(6, 7)]), (2, 4, [6]));
11 is ({}, ());
12 is (let val r = ref [] fun note n = r := n :: !r in {b = note 1, a = note 2}; !r end, [2, 1]);

fun dedupe (x :: (rest as y :: _)) = if x = y then dedupe rest else x :: dedupe rest
  | dedupe short = short;
13 is (dedupe [1, 1, 2, 2, 3], [1, 2, 3]);
fun size' ({items as _ :: _ : int list, ...} : {items : int list, n : int}) : int = length items
  | size' {n : int, items = _} = n;
14 is ((size' {items = [1], n = 5}, size' {items = [], n = 5}), (1, 5));
fun kind (#"a" | #"e") = "vowel" | kind _ = "other";
15 is (map kind [#"e", #"z"], ["vowel", "other"]);
16 is (case (1, 2) of ((1, n) | (n, 1)) => n | _ => 0, 2);
17 is (case #[1, 2] of #[a] => a | #[a, b] => a + b | _ => 0, 3);
18 is (case ref 4 of ref n => n, 4);
19 is (case ["a", "b"] of ["a"] => 1 | ["a", _] => 2 | _ => 3, 2);

infixr 5 +++
fun a +++ b = "(" ^ a ^ b ^ ")";
20 is ("a" +++ "b" +++ "c", "(a(bc))");
infix 3 >>
fun (f >> g) x = g (f x);
21 is ((hd >> Int.toString) [4], "4");
nonfix +++;
22 is (+++ ("a", "b"), "(ab)");
23 is (let infix 1 minus fun op minus (a, b) = a - b in 5 minus 2 minus 1 end, 2);
fun minus x = x;
24 is ((foldl op + 0 [1, 2], foldr (op ::) [] [1], List.exists (op =) [(1, 1)], foldl op* 1 [2, 3]), (3, [1], true, 6));

fun even 0 = true | even n = odd (n - 1)
and odd 0 = false | odd n = even (n - 1);
25 is ((even 10, odd 10), (true, false));
val rec fact = fn 0 => 1 | n => n * fact (n - 1);
26 is (fact 20, 2432902008176640000);
27 is (let val x = 1 val x = 2 and y = x in (x, y) end, (2, 1));
fun 'a twice (f : 'a -> 'a) (x : 'a) = f (f x);
28 is (twice twice (fn n => n + 1) 0, 4);
29 is (let fun depth 0 = 0 | depth n = 1 + depth (n - 1) in depth 50000 end, 50000);
30 is (let val (i, sum) = (ref 0, ref 0) in while !i < 5 do (i := !i + 1; sum := !sum + !i); !sum end, 15);
31 is (let val r = ref 1 in (r = r, r = ref 1, !r before r := 2) end, (true, false, 1));

datatype ('a, 'b) tree = Leaf | Node of ('a, 'b) node
withtype ('a, 'b) node = {key : 'a, value : 'b, children : ('a, 'b) tree list}
fun count Leaf = 0 | count (Node {children, ...}) = foldl (fn (t, n) => n + count t) 1 children;
32 is (count (Node {key = 1, value = 2, children = map Node [{key = 1, value = 2, children = [Leaf]}]}), 2);
abstype counter = C of int with val zero = C 0 fun next (C n) = C (n + 1) fun value (C n) = n end
fun C n = n;
33 is (value (next zero), C 1);
local val hidden = 2 in val shown = hidden * 2 end
val hidden = 0;
34 is (shown, 4);

exception Code of int and Plain
exception Alias = Code;
35 is ((raise Alias 3) handle Plain => 0 | Code n => n, 3);
36 is (((raise Plain) handle Code _ => 1) handle Plain => 2, 2);
37 is (((raise Plain) handle Plain => raise Code 1 | Code _ => 5) handle Code _ => 6, 6);
fun nest 0 inner = inner ()
  | nest n inner =
      let exception Mine in nest (n - 1) (if n = 2 then fn () => raise Mine else inner) handle Mine => n end;
38 is (nest 2 (fn () => 0), 2);
39 is (let exception Div in (1 div 0) handle Div => 1 | _ => 2 end, 2);
40 raises ("Match", fn () => case 1 of 2 => 3);
41 raises ("Bind", fn () => let val [x] = [] in x end);
42 is (exnMessage (Fail "x"), "Fail: x");

signature BASE = sig eqtype t val start : t end
signature STACK = sig
  include BASE
  datatype answer = Yes | No of string
  exception Bottom
  structure Inner : sig val depth : int end
  type 'a pair = 'a * 'a
  val top : t -> int and isEmpty : t -> answer
  sharing type t = t
end where type t = int list
structure Stack :> STACK = struct
  type t = int list
  type 'a pair = 'a * 'a
  datatype answer = Yes | No of string
  exception Bottom
  structure Inner = struct val depth = 9 end
  val start = [] and shown = "not in the signature"
  fun top [] = raise Bottom | top (x :: _) = x
  fun isEmpty [] = Yes | isEmpty _ = No "no"
end
structure S = Stack and I = Stack.Inner
open S;
43 is ((shown, Inner.depth, I.depth, isEmpty start), (4, 9, 9, Stack.Yes));
44 is (top start handle Stack.Bottom => ~1, ~1);
structure T = let val base = 1 in struct datatype answer = datatype S.answer val n = base + 1 end end;
45 is ((T.n, case isEmpty [1] of T.No why => why | T.Yes => ""), (2, "no"));
46 is (let open Int in toString (max (1, 2)) end, "2")
