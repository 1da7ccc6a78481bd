(* A chat room by multicast, a pool of workers on mailboxes, and thread properties. Nothing calls `main`. *)
structure Chat = struct
  structure MC = Multicast
  structure MB = Mailbox

  datatype message = Said of {who : string, words : substring list} | Closed

  val {getFn = getName, setFn = setName, ...} = CML.newThreadProp (fn () => "nobody")

  fun post room line =
    MC.multicast (room, Said {who = getName (), words = Substring.tokens Char.isSpace (Substring.full line)})

  fun listener (port, report) =
    let
      val heard = Queue.mkQueue ()
      fun listen () =
        case CML.sync (MC.recvEvt port)
          of Said {who, words = all as first :: _} =>
               (Queue.enqueue (heard, who ^ ":" ^ Substring.string first ^ "+" ^ Int.toString (length all - 1));
                listen ())
           | Said _ => listen ()
           | Closed => CML.send (report, Queue.contents heard)
    in listen () end

  fun checksum text = CharVector.foldl (fn (c, sum) => Word.andb (sum * 0w33 + Word.fromInt (ord c), 0wxFFFF)) 0w0 text

  fun pool size jobs =
    let
      val (todo, done) = (MB.mailbox (), MB.mailbox ())
      fun worker () =
        while true do (case MB.recv todo of NONE => CML.exit () | SOME job => MB.send (done, checksum job))
      val workers = Vector.tabulate (size, fn _ => CML.spawn worker)
    in
      List.app (fn job => MB.send (todo, SOME job)) jobs;
      Vector.app (fn _ => MB.send (todo, NONE)) workers;
      Vector.app (CML.sync o CML.joinEvt) workers;
      let fun drain sum = case MB.recvPoll done of SOME w => drain (Word.xorb (sum, w)) | NONE => sum in drain 0w0 end
    end

  fun session () =
    let
      val room = MC.mChannel ()
      val report : string list CML.chan = CML.channel ()
      val port = MC.port room
      val me = CML.getTid ()
      val guest = CML.spawn (fn () => (setName "guest"; post room "hello  there all"; post room " "))
    in
      CML.sync (CML.joinEvt guest);
      app (ignore o CML.spawnc listener) [(MC.copy port, report), (port, report)];
      post room "bye";
      MC.multicast (room, Closed);
      case (CML.recv report, CML.recv report) of
        (a, b) => if a = b andalso not (CML.sameTid (me, guest)) then print (String.concatWith "," a ^ "\n") else ();
      print (Word.toString (pool 2 ["a", "b", "ab"]) ^ "\n")
    end

  fun main (_ : string, _ : string list) = RunCML.doit (session, NONE)
end

(* Prints:
guest:hello+2,nobody:bye+0
CE0
*)
