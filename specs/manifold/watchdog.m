// A device is told which channel to read. If no reading comes in time, the whole application is cancelled.
device(channel) atomic.

main()
{
  process sensor is device.
  process channel is variable.
  event reading, late.

  start: activate channel; channel = 7;
         (activate sensor(channel), guard(input, reading), alarm(10, late), sensor -> self.input, void).
  reading: (getunit(input) -> sysoutput(), deactivate sensor); halt.
  late: (sensor -> void, cancel).
}
