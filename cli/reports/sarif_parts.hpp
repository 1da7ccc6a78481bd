// What the SARIF logs of `check` and `scan` have in common.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "checker/files/json.hpp"

namespace ravel::cli {

Json sarif_message(std::string_view text);
std::string uri_of(std::string_view path);

struct SarifRun {
  Json rules;
  Json results;
  Json notifications;
  Json properties;
};
std::string sarif_document(const SarifRun& run, int exit_code);

}  // namespace ravel::cli
