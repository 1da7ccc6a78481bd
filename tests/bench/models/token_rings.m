// Four rings of filters, in each of which two units go round, while a manifold keeps moving a tap from one process to
// another and tells a listener each time. It measures units that move, and steps that rewire or raise events.
event moved.

relay() { start: input -> output. }

switcher(left, right) process left, right.
{
  event go_left, go_right.
  start: do go_left.
  go_left: (left -> void, raise moved, do go_right).
  go_right: (right -> void, do go_left).
}

listener(to) process to.
{
  event listen.
  start, listen: to.
  moved: do listen.
}

main()
{
  process a1, a2, a3, a4, b1, b2, b3, b4, c1, c3, left, right is pass.
  process c2 is relay.
  process tap is switcher.

  start: 1 -> (-> a1, -> a2, -> a3, -> a4); 1 -> (-> a1, -> a2, -> a3, -> a4);
         (activate a1, activate a2, activate a3, activate a4, activate b1, activate b2, activate b3, activate b4,
          activate c1, activate c2, activate c3, activate tap(left, right), listener(tap),
          a1 -> b1 -> c1 -> a1, a2 -> b2 -> c2 -> a2, a3 -> b3 -> c3 -> a3, a4 -> b4 -> a4).
}
