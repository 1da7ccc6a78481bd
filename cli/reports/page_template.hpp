// The files of cli/page, as the build has joined them.
#pragma once

#include <string>
#include <string_view>

namespace ravel::cli {

// The whole page, with this data in it.
std::string page_with(std::string_view json);

}  // namespace ravel::cli
