val l = [1, 2, 3] and small = fn n => n < 3;
1 is ((null l, hd l, tl l, List.last l, length l, rev l), (false, 1, [2, 3], 3, 3, [3, 2, 1]));
2 is ((List.nth (l, 1), List.take (l, 2), List.drop (l, 3), List.getItem l), (2, [1, 2], [], SOME (1, [2, 3])));
3 raises ("Subscript", fn () => List.nth (l, 3));
4 raises ("Subscript", fn () => List.take (l, ~1));
5 raises ("Empty", fn () => List.last []);
6 raises ("Size", fn () => List.tabulate (~1, ignore));
7 is ((List.concat [l, [], [4]], List.revAppend (l, [0])), ([1, 2, 3, 4], [3, 2, 1, 0]));
8 is ((foldl op - 0 l, foldr op :: [4] l), (2, [1, 2, 3, 4]));
9 is ((List.filter small l, List.partition small l, List.find small l), ([1, 2], ([1, 2], [3]), SOME 1));
10 is ((List.exists small l, List.all small l, List.mapPartial (Option.filter small) l), (true, false, [1, 2]));
11 is (map (List.collate Int.compare) [(l, l), ([1], l), ([2], l)], [EQUAL, LESS, GREATER]);
12 is ((List.mapi op + l, List.update (l, 1, 9), List.findi (fn (_, x) => x = 2) l),
      ([1, 3, 5], [1, 9, 3], SOME (1, 2)));
13 is (let val seen = ref [] in map (fn x => seen := x :: !seen) l; !seen end, [3, 2, 1]);

14 is (ListPair.unzip (ListPair.zip (l, ["a", "b"])), ([1, 2], ["a", "b"]));
15 is ((ListPair.map op * (l, l), ListPair.foldr (fn (a, b, s) => a + b :: s) [] (l, l)), ([1, 4, 9], [2, 4, 6]));
16 raises ("UnequalLengths", fn () => ListPair.mapEq op + (l, []));
17 is ((ListPair.all op = (l, [1]), ListPair.allEq op = (l, [1])), (true, false));
18 is ((ListMergeSort.sort op > [3, 1, 2, 1], ListMergeSort.uniqueSort Int.compare [3, 1, 2, 1]), ([1, 1, 2, 3], l));

19 is ((getOpt (NONE, 1), Option.map ~ (SOME 1), Option.join (SOME NONE)), (1, SOME ~1, NONE));
20 raises ("Option", fn () => valOf NONE);

val v = Vector.tabulate (300, fn i => i * i);
21 is ((Vector.length v, Vector.sub (v, 299), Vector.sub (Vector.update (v, 256, 0), 256)), (300, 89401, 0));
22 is (Vector.update (Vector.update (v, 17, 0), 17, 289), v);
23 raises ("Subscript", fn () => Vector.sub (v, 300));
24 raises ("Subscript", fn () => Vector.sub (vector [], 0));
25 is ((Vector.map ~ #[1], Vector.concat [#[1], #[2]], Vector.foldri (fn (i, x, s) => i + x :: s) [] #[5, 5]),
       (#[~1], #[1, 2], [5, 6]));

val a = Array.fromList l;
Array.update (a, 0, 7);
Array.modify (fn x => x + 1) a;
26 is ((Array.vector a, Array.length a, Array.foldr op :: [] a, a = a, a = Array.fromList [8, 3, 4]),
       (#[8, 3, 4], 3, [8, 3, 4], true, false));
27 raises ("Subscript", fn () => Array.update (a, 3, 0));
Array.copyVec {src = #[0, 0], dst = a, di = 1};
28 is ((Array.findi (fn (_, x) => x = 0) a, Array.all small a), (SOME (1, 0), false));
val m = Array2.tabulate Array2.RowMajor (2, 3, fn (i, j) => 10 * i + j);
29 is ((Array2.row (m, 1), Array2.column (m, 2), Array2.fold Array2.ColMajor op :: [] m),
       (#[10, 11, 12], #[2, 12], [12, 2, 11, 1, 10, 0]));
30 raises ("Subscript", fn () => Array2.sub (m, 0, 3));

val q = Queue.mkQueue ();
app (fn x => Queue.enqueue (q, x)) l;
31 is ((Queue.dequeue q, Queue.peek q, Queue.length q, Queue.contents q), (1, SOME 2, 2, [2, 3]));
32 raises ("Dequeue", fn () => Fifo.dequeue Fifo.empty);
33 is (#2 (Fifo.dequeue (Fifo.enqueue (Fifo.enqueue (Fifo.empty, 1), 2))), 1);

structure M = IntRedBlackMap and S = IntBinarySet
val m = foldl M.insert' M.empty [(2, "b"), (1, "a"), (2, "c")];
34 is ((M.listItemsi m, M.find (m, 3), M.numItems (#1 (M.remove (m, 1)))), ([(1, "a"), (2, "c")], NONE, 1));
35 is (M.listItems (M.unionWith op ^ (m, M.singleton (2, "d"))), ["a", "cd"]);
36 raises ("NotFound", fn () => M.lookup (m, 3));
37 is (S.listItems (S.difference (S.addList (S.empty, [3, 1, 3, 2]), S.singleton 2)), [1, 3]);
38 is ((List.reduce op + 0 l, List.revMap ~ l, List.concatMapi (fn (i, x) => [i, x]) [7]), (6, [~3, ~2, ~1], [0, 7]))
