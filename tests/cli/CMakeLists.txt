# These tests run the program itself, as a user does.
find_package(nlohmann_json REQUIRED)
ravel_tests(cli_tests ravel_scan nlohmann_json::nlohmann_json)
target_compile_definitions(cli_tests PRIVATE RAVEL_PROGRAM="$<TARGET_FILE:ravel>")
add_dependencies(cli_tests ravel)
