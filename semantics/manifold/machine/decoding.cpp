#include "semantics/manifold/machine/decoding.hpp"

#include <array>

#include "semantics/core/terms/hash.hpp"
#include "semantics/manifold/rules/records.hpp"

namespace ravel::manifold {

std::shared_ptr<const Decoded> decoded(Term component) {
  thread_local std::array<std::shared_ptr<const Decoded>, 256> recent;
  std::shared_ptr<const Decoded>& line = recent[hash32(component.id()) % recent.size()];
  if (!line || line->component != component) {
    Process process = decode(component);
    std::vector<Pid> references = references_of(process);
    line = std::make_shared<const Decoded>(Decoded{component, std::move(process), std::move(references)});
  }
  return line;
}

Term encode(const Process& process, const Decoded& earlier) {
  records::Writer writer;
  const auto with_parts = [&](const auto&... parts) {
    const auto with_earlier_parts = [&](const auto&... earlier_parts) {
      std::size_t position = 0;
      ((parts == earlier_parts ? writer(earlier.component[position]) : writer(parts), ++position), ...);
    };
    records::fields(earlier.process, with_earlier_parts);
  };
  records::fields(process, with_parts);
  return writer.finish();
}

}  // namespace ravel::manifold
