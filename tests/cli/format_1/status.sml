val _ = print "bye"
val _ = OS.Process.exit OS.Process.failure
