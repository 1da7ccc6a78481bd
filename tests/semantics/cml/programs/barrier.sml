(* Three workers smooth an array in rounds, and meet at a barrier between reading and writing. *)
structure Smooth = struct
  fun main (_ : string, _ : string list) =
    let
      val cells = Array.fromList [0, 90, 0]
      val meetings = Barrier.barrier (fn count => count + 1) 0
      fun at i = Array.sub (cells, i mod 3)
      fun worker (i, member) =
        let val mean = (at (i - 1) + 2 * at i + at (i + 1)) div 4
        in
          Barrier.wait member;
          Array.update (cells, i, mean);
          if Barrier.wait member < 4 then worker (i, member) else Barrier.resign member
        end
      val members = List.tabulate (3, fn i => (i, Barrier.enroll meetings))
    in
      app (CML.sync o CML.joinEvt) (map (CML.spawnc worker) members);
      Array.app (fn n => print (Int.toString n ^ "\n")) cells;
      OS.Process.success
    end
end

val _ = RunCML.exportFn ("smooth", Smooth.main, NONE)

(* Prints:
27
33
27
*)
