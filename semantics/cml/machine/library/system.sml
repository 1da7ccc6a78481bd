(* Time, input and output, and the process. A model has no clock, no input and no files. *)

structure Time = struct
  exception Time

  local datatype time = Time' of int
  in
    val zeroTime = Time' 0
    fun fromMicroseconds count = Time' (count + 0)
    fun toMicroseconds (Time' count) = count
  end

  fun fromSeconds count = fromMicroseconds (count * 1000000)
  fun fromMilliseconds count = fromMicroseconds (count * 1000)
  fun fromNanoseconds count = fromMicroseconds (Int.quot (count, 1000))
  fun fromReal seconds = fromMicroseconds (round (seconds * 1E6))
  fun toSeconds time = Int.quot (toMicroseconds time, 1000000)
  fun toMilliseconds time = Int.quot (toMicroseconds time, 1000)
  fun toNanoseconds time = toMicroseconds time * 1000
  fun toReal time = real (toMicroseconds time) / 1E6
  fun fmt digits time = Real.fmt (StringCvt.FIX (SOME digits)) (toReal time)
  fun toString time = fmt 3 time
  fun fromString s = Option.map fromReal (Real.fromString s)
  fun now () = (Prim.assume "clocks and timers always read zero"; zeroTime)

  local fun both (a, b) = (toMicroseconds a, toMicroseconds b)
  in
    fun compare times = Int.compare (both times)
    fun op + times = fromMicroseconds (Int.+ (both times))
    fun op - times = fromMicroseconds (Int.- (both times))
    fun op < times = Int.< (both times)
    fun op <= times = Int.<= (both times)
    fun op > times = Int.> (both times)
    fun op >= times = Int.>= (both times)
  end
end

structure Timer = struct
  fun startRealTimer () = ()
  fun checkRealTimer _ = Time.now ()
  fun checkCPUTimer _ = {usr = Time.now (), sys = Time.now ()}
  val totalRealTimer = startRealTimer and startCPUTimer = startRealTimer and totalCPUTimer = startRealTimer
end

structure TextIO = struct
  local datatype stream = Input' | Output'
  in
    val stdIn = Input' and stdOut = Output' and stdErr = Output'

    fun output (Output', text) = Prim.print text
    fun flushOut Output' = ()
    fun inputAll Input' = (Prim.assume "the standard input is empty"; "")
  end

  fun print text = Prim.print text
  fun output1 (stream, c) = output (stream, str c)
  fun outputSubstr (stream, piece) = output (stream, Substring.string piece)
  val input = inputAll
  fun inputN (stream, _) = inputAll stream
  fun inputLine stream = (inputAll stream; NONE)
  val input1 = inputLine and lookahead = inputLine
  fun closeIn _ = ()
  val closeOut = flushOut
  fun endOfStream stream = inputAll stream = ""
end
val print = TextIO.print

structure IO = struct
  exception Io of {name : string, function : string, cause : exn}
end

structure OS = struct
  exception SysErr of string * int option

  structure Process = struct
    val success = 0 and failure = 1

    fun isSuccess status = status = success
    fun exit status = Prim.exitProcess status
    val terminate = exit
    fun sleep time = (Time.toMicroseconds time; Event.sync Event.TimeoutEvt')
    fun getEnv _ = (Prim.assume "no environment variable is set"; NONE)
  end
end

structure CommandLine = struct
  fun name () = "ravel"
  fun arguments () = Prim.arguments
end

(* To export a program is to run it. *)
structure SMLofNJ = struct
  fun exportFn (_, main) = OS.Process.exit (main (CommandLine.name (), CommandLine.arguments ()))
  fun exnHistory _ = []
end

(* A script starts by loading CML, which is already there. *)
structure CM = struct
  fun make _ = true
  val autoload = make
end

(* Any number that a generator might give is tried. *)
structure Random = struct
  local
    datatype rand = Random'
    fun pick count = Prim.pick count
    fun sample count =
      (Prim.assume "a random number from more than 1,000 is one of 16 samples"; pick count)
  in
    fun rand (_, _) = Random'
    fun randNat Random' = sample 16
    fun randInt Random' = sample 16 - 8
    fun randReal Random' = real (sample 16) / 16.0
    fun randRange (low, high) Random' =
      if high < low then raise Fail "Random.randRange: the range is empty"
      else if high - low < 1000 then low + pick (high - low + 1)
      else low + sample 16 * (high - low) div 15
  end
end
