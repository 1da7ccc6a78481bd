// Rings of filters, in each of which two units go round, while a manifold keeps moving a tap from one stream to
// another and tells a listener each time. It measures units that move, and steps that rewire or raise events.
event moved.

relay() { start: input -> output. }

ring()
{
  process a, b is pass.
  process c is relay.
  start: (activate a, activate b, activate c); (1 -> a, 1 -> b); a -> b -> c -> a.
}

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
  process left, right is pass.
  process tap is switcher.
  start: (activate left, activate right, activate tap(left, right)); (ring(), ring(), ring(), ring(), listener(tap), halt).
}
