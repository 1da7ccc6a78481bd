// Every way in which a run can end.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "explorer/search/search_options.hpp"
#include "semantics/core/model/model.hpp"

namespace ravel {

// A run in which any step errs ends as `error`, though it went on behind that step.
enum class Ending : std::uint8_t { terminated, deadlock, error };
inline constexpr std::array<std::string_view, 3> ending_names = {"terminated", "deadlock", "error"};
inline std::string_view name_of(Ending end) { return ending_names[static_cast<std::size_t>(end)]; }

struct Outcome {
  std::string output;
  Ending end = Ending::terminated;
  std::optional<std::string> result = {};  // StateView::result
  friend auto operator<=>(const Outcome&, const Outcome&) = default;
};

struct OutcomeReport {
  std::vector<Outcome> outcomes;  // sorted; all there are if `search.complete`
  SearchSummary search;
  bool some_run_never_ends = false;
};

OutcomeReport find_outcomes(const Model& model, const SearchOptions& options,
                            std::span<const std::string> may_block = {});

}  // namespace ravel
