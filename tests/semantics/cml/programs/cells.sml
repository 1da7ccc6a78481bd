(* An updatable cell behind a signature, in three implementations. *)
signature CELL =
  sig
    type 'a cell
    val cell : 'a -> 'a cell
    val get : 'a cell -> 'a
    val put : ('a cell * 'a) -> unit
  end

structure RequestCell :> CELL =
  struct
    open CML
    datatype 'a request = GET | PUT of 'a
    datatype 'a cell = CELL of {reqCh : 'a request chan, replyCh : 'a chan}

    fun get (CELL{reqCh, replyCh}) = (send (reqCh, GET); recv replyCh)
    fun put (CELL{reqCh, ...}, x) = send (reqCh, PUT x)
    fun cell x = let
          val reqCh = channel() and replyCh = channel()
          fun loop x = (case (recv reqCh)
                 of GET => (send (replyCh, x); loop x)
                  | (PUT x') => loop x'
                (* end case *))
          in
            spawn (fn () => loop x);
            CELL{reqCh = reqCh, replyCh = replyCh}
          end
  end;

structure SelectCell : CELL =
  struct
    datatype 'a cell = CELL of {getCh : 'a CML.chan, putCh : 'a CML.chan}

    fun get (CELL{getCh, ...}) = CML.recv getCh
    fun put (CELL{putCh, ...}, x) = CML.send (putCh, x)
    fun cell x = let
          val getCh = CML.channel() and putCh = CML.channel()
          fun loop x = CML.select [
                  CML.wrap (CML.sendEvt(getCh, x), fn () => loop x),
                  CML.wrap (CML.recvEvt putCh, loop)
                ]
          in
            CML.spawnc loop x; CELL{getCh=getCh, putCh=putCh}
          end
  end;

structure VariableCell : CELL =
  struct
    structure SV = SyncVar
    type 'a cell = 'a SV.mvar
    val cell = SV.mVarInit
    val get = SV.mGet
    fun put (c, x) = ignore (SV.mSwap (c, x))
  end;

fun exercise (name, cell, get, put) = let
      val c = cell 0
      in
        put (c, get c + 20); put (c, get c * 2 + 2);
        TextIO.print (concat [name, " = ", Int.toString (get c), "\n"])
      end

fun main () = (
      exercise ("request", RequestCell.cell, RequestCell.get, RequestCell.put);
      exercise ("select", SelectCell.cell, SelectCell.get, SelectCell.put);
      let open VariableCell in exercise ("variable", cell, get, put) end;
      RunCML.shutdown OS.Process.success)

val _ = RunCML.doit (main, SOME (Time.fromMilliseconds 20));

(* Prints:
request = 42
select = 42
variable = 42
*)
