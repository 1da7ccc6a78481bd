val _ = print "first"
val _ = hd []
