val _ = CML.spawn (fn () => (print "child"; raise Fail "lost"))
val _ = (print "one"; print "two")
