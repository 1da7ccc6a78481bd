#include "semantics/core/terms/pages.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <new>
#include <utility>

namespace ravel {
namespace {

constexpr std::size_t small_page = 4096;

constexpr std::size_t round_up(std::size_t bytes, std::size_t unit) { return (bytes + unit - 1) / unit * unit; }

char* map_zeroes(std::size_t bytes) {
  void* start = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (start == MAP_FAILED) throw std::bad_alloc();
  return static_cast<char*>(start);
}

// The system gives huge pages only to aligned addresses, so map a page too many and trim.
char* map_huge_zeroes(std::size_t bytes) {
  char* mapped = map_zeroes(bytes + Pages::huge_page);
  const auto address = reinterpret_cast<std::uintptr_t>(mapped);
  const std::size_t lead = round_up(address, Pages::huge_page) - address;
  if (lead != 0) munmap(mapped, lead);
  munmap(mapped + lead + bytes, Pages::huge_page - lead);
  madvise(mapped + lead, bytes, MADV_HUGEPAGE);
  return mapped + lead;
}

}  // namespace

Pages::Pages(std::size_t bytes, Use use) : bytes_(round_up(bytes, small_page)) {
  if (bytes_ != 0) start_ = bytes_ >= huge_page && use == Use::whole ? map_huge_zeroes(bytes_) : map_zeroes(bytes_);
}

Pages::~Pages() {
  if (start_ != nullptr) munmap(start_, bytes_);
}

Pages::Pages(Pages&& other) noexcept
    : start_(std::exchange(other.start_, nullptr)), bytes_(std::exchange(other.bytes_, 0)) {}

Pages& Pages::operator=(Pages&& other) noexcept {
  std::swap(start_, other.start_);
  std::swap(bytes_, other.bytes_);
  return *this;
}

void Pages::discard(std::size_t begin, std::size_t end) {
  begin = round_up(begin, small_page);
  end = end / small_page * small_page;
  if (begin < end) madvise(as<char>() + begin, end - begin, MADV_DONTNEED);
}

}  // namespace ravel
