// What `ravel scan` asks of one program, and what it makes of the answers.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "checker/check.hpp"
#include "checker/program.hpp"

namespace ravel::scan {

enum class Status : std::uint8_t { holds, violated, inconclusive, refused, skipped };
inline constexpr std::array<std::string_view, 5> status_names = {"holds", "violated", "inconclusive", "refused",
                                                                 "skipped"};
inline std::string_view name_of(Status status) { return status_names[static_cast<std::size_t>(status)]; }

// Of several programs: violated if any is, else refused if any is, else inconclusive if any is or if none ran.
Status overall_status(const std::vector<Status>& all);

struct Examination {
  Status status = Status::inconclusive;
  // What real implementations tolerate is among its warnings, and not among its findings. `executed` and `unreached`
  // have only statements that the program's start can call or create.
  CheckReport report = {};
  std::size_t statements = 0;  // that the start can call or create
  std::string why_skipped = {};
};

// The checks of a scan, with the program's properties.
CheckRequest scan_request(const Program& program, Fairness fairness, const SearchOptions& search);

// How many statements the program's start can call or create. Its model must be built.
std::size_t count_statements(const Program& program);

// The model must be built for `observed_by(request)`. No further search starts once `is_interrupted` says so.
Examination examine(const Program& program, const CheckRequest& request, const std::function<bool()>& is_interrupted);

}  // namespace ravel::scan
