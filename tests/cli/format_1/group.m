event ready.
process waiter is listener.
process crier is speaker.
speaker() { start: raise ready; getunit(input) -> void. }
listener() { start: crier. ready.crier: "heard" -> crier. }
main() { start: (activate crier, activate waiter). }
