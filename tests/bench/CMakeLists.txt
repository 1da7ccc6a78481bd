find_package(benchmark REQUIRED)
find_package(nlohmann_json REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(ravel_bench ${sources})
target_include_directories(ravel_bench PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(ravel_bench PRIVATE benchmark::benchmark_main fmt::fmt nlohmann_json::nlohmann_json)
target_compile_definitions(ravel_bench PRIVATE RAVEL_PROGRAM="$<TARGET_FILE:ravel>"
                                               RAVEL_BENCH_MODELS="${CMAKE_CURRENT_SOURCE_DIR}/models")
# It only waits for other programs.
target_compile_options(ravel_bench PRIVATE -O0)
set_target_properties(ravel_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(ravel_bench ravel)
