find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
find_library(RAVEL_LIBEDIT edit REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(ravel_cli STATIC ${sources})
target_link_libraries(ravel_cli PUBLIC ravel_checker ravel_equivalence ravel_regression ravel_traces ravel_symbolic ravel_scan)
target_link_libraries(ravel_cli PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json PkgConfig::httplib ${RAVEL_LIBEDIT})
target_compile_definitions(ravel_cli PRIVATE RAVEL_VERSION="${PROJECT_VERSION}")
# The searches and the rules are elsewhere. Here a quick build is worth more.
target_compile_options(ravel_cli PRIVATE $<$<CONFIG:Release>:-O1>)

include(page/embed.cmake)

# Each folder of semantics/ is the target ravel_FOLDER.
get_property(languages DIRECTORY ${PROJECT_SOURCE_DIR}/semantics PROPERTY SUBDIRECTORIES)
list(TRANSFORM languages REPLACE ".*/" ravel_)
target_link_libraries(ravel_cli PUBLIC ${languages})

add_executable(ravel main.cpp)
target_link_libraries(ravel PRIVATE ravel_cli)
set_target_properties(ravel PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
