// The coordination of a bucket sort. The kernel's units have no values, so the sorting is left to black boxes. When the
// first bucket is full, the rest of the input goes to a second one, and a merger joins the two.
atomic source
atomic bucket event full.
atomic overflow
atomic merger in left, right.

manner fill
{
  start.self: [source.output -> bucket.input, bucket.output -> self.output].
}

manifold main
{
  start.self: (activate source, activate bucket, do begin).
  begin.self: fill.
  full.bucket: (activate overflow, activate merger,
                [source.output -> overflow.input, overflow.output -> merger.right], bucket.output -> merger.left).
  death.merger: broadcast abort.
}
