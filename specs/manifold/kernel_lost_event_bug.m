// In the kernel a manifold observes nothing until it has handled its own `start`. `server` misses `request` every
// time, and waits for ever. It should raise an event of its own first, and `main` should ask only then.
manifold server
{
  start.self: main.output -> self.input.
  request.main: raise answer.
}

manifold main
{
  start.self: (activate server, raise request, server.output -> self.input).
  answer.server: ().
}
