// Zeroed memory straight from the system, for large tables.
#pragma once

#include <cstddef>
#include <cstdint>

namespace ravel {

// Pages cost nothing until they are touched. A large block is on huge pages where the system has them.
class Pages {
 public:
  // Touching a huge page clears all of it, which a small model should not pay for.
  enum class Use : std::uint8_t { whole, perhaps_little };

  Pages() = default;
  // Throws std::bad_alloc.
  explicit Pages(std::size_t bytes, Use use = Use::whole);
  ~Pages();
  Pages(Pages&& other) noexcept;
  Pages& operator=(Pages&& other) noexcept;

  template <class T>
  T* as() const {
    return static_cast<T*>(start_);
  }
  std::size_t bytes() const { return bytes_; }

  // Gives the whole pages within [begin, end) back to the system. They stay readable, as zeroes.
  void discard(std::size_t begin, std::size_t end);

  static constexpr std::size_t huge_page = std::size_t{2} << 20U;

 private:
  void* start_ = nullptr;
  std::size_t bytes_ = 0;
};

}  // namespace ravel
