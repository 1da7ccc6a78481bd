fun fact (0 : IntInf.int) = 1 | fact n = n * fact (n - 1);
1 is (IntInf.toString (fact 25), "15511210043330985984000000");
2 is ((fact 25 div fact 24, ~ (fact 25) mod 11, fact 25 > fact 24), (25, 0, true));
3 is (IntInf.pow (2, 64), 18446744073709551616);
4 is (IntInf.divMod (~18446744073709551617, 2), (~9223372036854775809, 1));
5 is ((IntInf.log2 (fact 25), IntInf.fromString "18446744073709551616"), (83, SOME (IntInf.<< (1, 0w64))));
6 raises ("Overflow", fn () => IntInf.toInt (fact 25))
