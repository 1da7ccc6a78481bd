// </script><img src=x onerror="document.title='hacked'">
relay()
{
  start: input -> output.
}

main()
{
  process pipe is relay.
  process show is sysoutput.
  event work.
  start: (activate pipe, activate show); do work.
  work: ("</script><img src=x onerror=alert(1)><!--" -> pipe, pipe -> show).
}
