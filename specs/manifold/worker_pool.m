// Two workers share three jobs. Each says when it is ready, and gets the next job or is dismissed.
process show is sysoutput.

worker() event ready.
{
  process job is variable.
  event ask.
  start: activate job; do ask.
  ask: raise ready; job = input; job * job -> show; do ask.
}

manner serve(who) process who. process jobs dynamic.
{
  start: if(jobs == 0, deactivate who; return); jobs = jobs - 1; jobs + 1 -> who.
}

main() event ready.
{
  process a, b is worker.
  process jobs is variable.
  event wait, serve_a, serve_b.

  start: (activate show, activate jobs); jobs = 3; (activate a, activate b); do wait.
  wait: (a, b).
  // A block is immune to its own label. Serving a worker here would lose its next `ready`, if it is quick.
  ready.a: do serve_a.
  ready.b: do serve_b.
  serve_a: serve(a); do wait.
  serve_b: serve(b); do wait.
}
