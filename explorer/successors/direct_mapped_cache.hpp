// What was last looked up for some components. It stands before a hash map, which is slower to ask.
#pragma once

#include <vector>

#include "semantics/core/terms/term.hpp"

namespace ravel {

template <class Value>
class DirectMappedCache {
 public:
  // Valid until the next call.
  const Value& get(Term component, auto look_up) {
    Line& line = lines_[component.id() * 0x9E3779B1U >> (32 - bits)];
    if (line.component != component) [[unlikely]] {
      line = {component, look_up()};
    }
    return line.value;
  }

  void clear() { lines_.assign(lines_.size(), {}); }

 private:
  struct Line {
    Term component;
    Value value;
  };
  static constexpr unsigned bits = 11;

  std::vector<Line> lines_{std::size_t{1} << bits};
};

}  // namespace ravel
