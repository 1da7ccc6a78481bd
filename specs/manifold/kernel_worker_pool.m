// A dispatcher hands each job to a worker, and to the spare one once the first has given up.
atomic jobs out next.
atomic first in job. event give_up.
atomic spare in job.

manner use_first
{
  start.self: (jobs.next -> self.input, getunit(input) -> first.job).
  give_up.first: return.
  death.first: return.
}

manifold dispatcher
{
  start.self: (activate jobs, activate first, raise ready, do work).
  work.self: use_first.
  returned.self: (activate spare, deactivate first, [self.input -> spare.job]).
  terminate.self: raise break.
}

manifold main
{
  start.self: (activate dispatcher, dispatcher.output -> self.output).
  ready.dispatcher: (deactivate dispatcher, dispatcher.output -> self.output).
}
