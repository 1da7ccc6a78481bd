// Fibonacci's numbers from a network with feedback. Every sum goes back to both ports of the adder, and one of them
// starts with an extra unit, so it lags by one.
#define HOW_MANY 6

adder() port in older, newer. { start: older + newer -> output; do start. }

main()
{
  process sum is adder.
  process limit is count1.
  process show is sysoutput.

  start: (activate sum, activate limit(HOW_MANY, noevent), activate show);
         0 -> sum.older;
         1 -> (-> sum.older, -> sum.newer);
         (sum -> limit, limit -> (-> sum.older, -> sum.newer, -> show));
         deactivate sum.
}
