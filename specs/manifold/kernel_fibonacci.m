// The network of fibonacci.m with a black box for the adder: each sum goes out, and back to both of its ports, to one
// of them through a delay. The run is called off when the first sum comes out.
atomic adder in older, newer. event overflow, stop.

manifold delay { start.self: self.input -> self.output. }

manner feed_back
{
  start.self: (activate adder, activate delay, guard(input, first_sum),
               adder.output -> self.input, adder.output -> adder.newer,
               [adder.output -> delay.input, delay.output -> adder.older]).
  overflow.adder: ignore.
  stop.adder: save.
}

manifold main
{
  start.self: feed_back.
  first_sum.self.input, death.adder: broadcast abort.
}
