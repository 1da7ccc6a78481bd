// Two workers share three jobs. Each says when it is ready, and gets the next job or is dismissed.
event ready.
process show is sysoutput.

worker()
{
  process job is variable.
  event ask.
  start: activate job; do ask.
  ask: raise ready; job = input; job * job -> show; do ask.
}

manner serve(who) process who. process jobs dynamic.
{
  start: if(jobs == 0, deactivate who; return); jobs = jobs - 1; jobs + 1 -> who.
  ready: save.
}

main()
{
  process a, b is worker.
  process jobs is variable.
  event serve_a, serve_b.

  start: (activate show, activate jobs); jobs = 3; (activate a, activate b, a, b).
  // A block is immune to its own label. Serving a worker here would lose its next `ready`.
  ready.a: do serve_a.
  ready.b: do serve_b.
  serve_a: serve(a); (a, b).
  serve_b: serve(b); (a, b).
}
