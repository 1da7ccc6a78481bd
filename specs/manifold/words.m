// A port's regular expression cuts text into words, and a trigger stops at the word "stop".
event enough.

splitter() port in input "\"[a-z]+\"". { start: input -> output. badunit.input: ignore. }

// What is still on its way when the stream is broken is thrown away.
listener() port in input autoflush. { start: input -> sysoutput(). }

speaker() { start: "on" -> output; 42 -> output; "and stop" -> output; void. }

main()
{
  start: speaker() -> splitter() -> check_string() -> trigger("^stop$", enough) -> pass() -> listener().
  enough: shutdown.
}
