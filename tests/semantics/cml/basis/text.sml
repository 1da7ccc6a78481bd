1 is ((size "abc", String.sub ("abc", 1), substring ("abcd", 1, 2), String.extract ("abc", 1, NONE)),
      (3, #"b", "bc", "bc"));
2 raises ("Subscript", fn () => String.sub ("abc", 3));
3 raises ("Subscript", fn () => substring ("abc", 2, 2));
4 is ((String.concatWith ", " ["a", "b"], String.concatWith "," []), ("a, b", ""));
5 is ((String.tokens Char.isSpace " a  b ", String.fields (fn c => c = #",") ",a,"), (["a", "b"], ["", "a", ""]));
6 is ((String.isPrefix "ab" "abc", String.isSuffix "bc" "abc", String.isSubstring "x" "abc", String.isSubstring "" ""),
      (true, true, false, true));
7 is ((String.map Char.toUpper "a1", String.translate (fn c => str c ^ "-") "ab"), ("A1", "a-b-"));
8 is (("ab" < "b", "\200" > "a", String.compare ("a", "a"), Char.compare (#"b", #"a")), (true, true, EQUAL, GREATER));
9 is (String.toString "a\n\"\001\200", "a\\n\\\"\\^A\\200");
10 is ((ord #"A", chr 97, Char.succ #"a", Char.isPunct #"!", Char.isHexDigit #"g"), (65, #"a", #"b", true, false));
11 raises ("Chr", fn () => chr 256);
12 is ((StringCvt.padLeft #"0" 3 "7", StringCvt.padRight #"." 1 "ab"), ("007", "ab"));
13 is ((Bool.toString true, Bool.fromString " false", Bool.fromString "x"), ("true", SOME false, NONE));

structure SS = Substring
val (key, rest) = SS.splitl Char.isAlpha (SS.full "key = value ");
14 is ((SS.string key, SS.base rest), ("key", ("key = value ", 3, 9)));
15 is (SS.string (SS.dropr Char.isSpace (SS.triml 2 (#2 (SS.position "= " rest)))), "value");
16 is ((SS.first key, SS.explode key, SS.isEmpty (SS.trimr 9 key)), (SOME #"k", [#"k", #"e", #"y"], true));
17 is (CharVector.tabulate (3, fn i => chr (48 + i)), "012");
18 is ((String.fromString "a\\n\\065\\\\", Char.fromString "\\t", Char.fromString ""),
      (SOME "a\nA\\", SOME #"\t", NONE))
