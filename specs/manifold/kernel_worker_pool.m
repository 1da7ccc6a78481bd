// A dispatcher hands a job to the first worker. If that gives up or dies, the spare one gets all further jobs.
atomic jobs out next.
atomic first in job. event give_up.
atomic spare in job.

manner use_first
{
  start.self: (jobs.next -> self.input, getunit(input) -> first.job).
  give_up.first, death.first: return.
}

manifold dispatcher
{
  start.self: (activate jobs, activate first, raise ready, do work).
  work.self: use_first.
  returned.self: (activate spare, deactivate first, jobs.next -> spare.job).
  death.jobs, terminate.self: raise break.
}

// It asks the dispatcher to stop, which may heed that late.
manifold main
{
  start.self: (activate dispatcher, [dispatcher.output -> self.output]).
  ready.dispatcher: (deactivate dispatcher, [self.input -> self.output, dispatcher.output -> self.output]).
}
