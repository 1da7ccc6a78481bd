#include "semantics/core/terms/memo.hpp"

namespace ravel {

constinit thread_local TermCache::Line* TermCache::thread_lines = nullptr;

TermCache::Line* TermCache::allocate_lines() {
  static thread_local const Pages pages(line_count * sizeof(Line));
  thread_lines = pages.as<Line>();
  return thread_lines;
}

}  // namespace ravel
