#include "checker/files/outcome_list.hpp"

#include <nlohmann/json.hpp>

namespace ravel {

Json outcome_list_json(std::span<const Outcome> outcomes) {
  Json json = Json::array();
  for (const Outcome& outcome : outcomes) {
    json.push_back({{"output", outcome.output}, {"end", name_of(outcome.end)}});
    if (outcome.result) json.back()["result"] = *outcome.result;
  }
  return json;
}

}  // namespace ravel
