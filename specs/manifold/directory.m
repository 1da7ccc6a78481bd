// A server that knows no client. Each client sends a reference to its own port, and is answered there.
event done.

manner answer()
{
  port out client deref input.
  start: "hello\n" -> client.
  badrefunit: return.
}

server() { start: answer(); do start. }

client(to) port out to.
{
  start: &self.input -> to; getunit(input) -> sysoutput(); raise done.
}

// This one sends itself, where a port is wanted.
confused(to) port out to. { start: &self -> to. }

main()
{
  process desk is server.
  process is_mine is port_of.

  start: (activate desk, activate is_mine(self));
         (client(desk), confused(desk));
         &input -> is_mine; if(is_mine, shutdown).
  done: ignore.
}
