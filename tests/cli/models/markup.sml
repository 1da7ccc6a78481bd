(* </script><img src=x onerror="document.title='hacked'"> *)
open CML
fun main () =
  let
    val texts = channel ()
    fun sender () =
      (send (texts, "</script><img src=x onerror=alert(1)><!--");
       send (texts, "more"))
  in
    ignore (spawn sender);
    print (recv texts);
    print (recv texts);
    print (recv texts)
  end
val _ = RunCML.doit (main, NONE)
