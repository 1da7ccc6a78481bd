// The actions of a group happen in any order, so `request` may be raised before the server is there to observe it.
// Both then wait for ever. Writing `activate server; raise request; server.` mends it.
event request, answer.

answerer()
{
  permanent parent.
  start: void.
  request: raise answer.
}

main()
{
  process server is answerer.
  start: (activate server, raise request, server).
  answer.server: "answered\n" -> sysoutput().
}
