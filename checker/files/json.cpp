#include "checker/files/json.hpp"

#include <nlohmann/json.hpp>

namespace ravel {

std::string compact(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string indented(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n"; }

Json or_null(const std::optional<std::size_t>& number) { return number ? Json(*number) : Json(); }

Json or_null(const std::optional<std::string>& text) { return text ? Json(*text) : Json(); }

}  // namespace ravel
