1 is ((Int.toString ~5, Int.quot (~7, 2), Int.rem (~7, 2), Int.min (1, 2), abs ~3, Int.sign ~9),
      ("~5", ~3, ~1, 1, 3, ~1));
2 is (map Int.fromString [" 12x", "-3", "~4", "+5", "x", ""], [SOME 12, SOME ~3, SOME ~4, SOME 5, NONE, NONE]);
3 is ((Int.fmt StringCvt.HEX 255, Int.fmt StringCvt.BIN ~5), ("FF", "~101"));
4 raises ("Overflow", fn () => valOf Int.maxInt + 1);
5 raises ("Overflow", fn () => ~ (valOf Int.minInt));
6 raises ("Overflow", fn () => 4294967296 * 4294967296);
7 raises ("Div", fn () => 1 mod 0);

8 is (map Real.toString [1.0, ~0.5, 1.0 / 3.0, 1E20, 1.5E~7, 1.0 / 0.0],
      ["1.0", "~0.5", "0.333333333333", "1E20", "1.5E~7", "inf"]);
9 is ((Real.fmt (StringCvt.FIX (SOME 2)) 3.14159, Real.fmt (StringCvt.SCI (SOME 1)) 1234.0), ("3.14", "1.2E3"));
10 is ((floor ~1.5, ceil ~1.5, trunc ~1.5, round 2.5, round 3.5), (~2, ~1, ~1, 2, 4));
11 is ((Real.== (Math.sqrt 16.0, real 4), Real.isNan (0.0 / 0.0), Real.compare (1.0, 2.0)), (true, true, LESS));
12 is ((round (Math.pow (2.0, 10.0)), round (100.0 * Math.sin (Math.pi / 6.0)), round (Math.ln Math.e)), (1024, 50, 1));
13 is (Option.map Real.toString (Real.fromString " ~2.5e1x"), SOME "~25.0");
14 raises ("Domain", fn () => floor (0.0 / 0.0));
15 raises ("Overflow", fn () => floor 1E30);

16 is ((0w7 + 0w1, 0w0 - 0w1, 0w7 div 0w2, Word.<< (0w1, 0w4), Word.xorb (0w5, 0w1)),
      (0w8, Word.notb 0w0, 0w3, 0w16, 0w4));
17 is ((Word.toString 0w255, Word.fromString "ff", Word.toIntX (Word.fromInt ~2)), ("FF", SOME 0w255, ~2));
18 raises ("Overflow", fn () => Word.toInt (Word.fromInt ~1));

val t = Time.+ (Time.fromSeconds 1, Time.fromMilliseconds 500);
19 is ((Time.toMilliseconds t, Time.toString t, Time.< (Time.zeroTime, t), Time.fromReal 1.5),
       (1500, "1.500", true, t));
20 is ((StringCvt.scanString (Int.scan StringCvt.BIN) " -102", Int.fromString "+"), (SOME ~2, NONE));
21 is (Option.map (Substring.string o #2) (Int.scan StringCvt.HEX Substring.getc (Substring.full "1fg")), SOME "g");
22 is ((Real.toInt IEEEReal.TO_NEAREST 2.5, Real.toInt IEEEReal.TO_NEGINF ~0.5), (2, ~1))
