// libFuzzer's entry. The environment's RAVEL_FUZZ names the target.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "tests/fuzz/targets/targets.hpp"

namespace {

ravel::fuzz::Target chosen_target() {
  const char* name = std::getenv("RAVEL_FUZZ");
  if (name != nullptr && ravel::fuzz::targets().contains(name)) return ravel::fuzz::targets().at(name);
  std::fputs("RAVEL_FUZZ must name a folder of tests/fuzz/inputs\n", stderr);
  std::_Exit(2);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const ravel::fuzz::Target target = chosen_target();
  target({reinterpret_cast<const char*>(data), size});
  return 0;
}
