find_package(nlohmann_json REQUIRED)
ravel_library(ravel_files ravel_checker nlohmann_json::nlohmann_json)
target_compile_options(ravel_files PRIVATE $<$<CONFIG:Release>:-O1>)
