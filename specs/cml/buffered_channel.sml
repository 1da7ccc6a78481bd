(* A bounded buffer as a thread between two channels. It offers to send while it holds something, and to receive while
   it has room. The consumer checks that nothing is lost or reordered. *)
open CML

datatype 'a buffered = Buffered of {input : 'a chan, output : 'a chan}

val capacity = 3
val held = ref 0

fun bufferedChannel () =
  let
    val input = channel () and output = channel ()
    fun buffer items =
      let
        val accept = if length items < capacity then wrap (recvEvt input, fn item => items @ [item]) else never
        val deliver = case items of [] => never | oldest :: rest => wrap (sendEvt (output, oldest), fn () => rest)
      in
        held := length items;
        buffer (select [accept, deliver])
      end
  in
    spawn (fn () => buffer []);
    Buffered {input = input, output = output}
  end

fun successor n = (n + 1) mod 5

fun producer (channel as Buffered {input, ...}) n = (send (input, n); producer channel (successor n))

fun consumer (channel as Buffered {output, ...}) expected =
  if recv output = expected then consumer channel (successor expected) else raise Fail "out of order"

fun main () =
  let val channel = bufferedChannel ()
  in spawn (fn () => producer channel 0); spawn (fn () => consumer channel 0); () end

val _ = RunCML.doit (main, NONE)
