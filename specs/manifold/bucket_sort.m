// A sort by a chain of buckets that grows as numbers arrive. Each bucket keeps the least number that it has seen
// and passes the others on. At the end of the input it gives its own number, and then those of the rest of the chain.
#define END 0

bucket()
{
  process least, next is variable.
  process rest is bucket.
  event sift, drain.

  start: (activate least, activate next); least = input; if(least != END, activate rest; do sift).
  sift: next = input;
        if(next == END, do drain);
        if(next < least, rest = least; least = next, rest = next);
        do sift.
  // One group, so that `rest` is connected before it can finish.
  drain: output = least; (END -> rest, rest -> output).
}

// It waits for its stream. Otherwise it could write all and die before `main` has connected it.
numbers() { start: void. connected_o.output: 3 -> output; 1 -> output; 2 -> output; END -> output. }

main()
{
  process sorter is bucket.
  start: (activate sorter, numbers() -> sorter, sorter -> sysoutput()).
}
