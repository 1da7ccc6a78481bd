cmake_minimum_required(VERSION 3.25)
project(Ravel VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A model checker for ToolBus, Concurrent ML, Esterel and MANIFOLD")

option(RAVEL_TESTS "Build the tests and benchmarks" ON)
option(RAVEL_WERROR "Treat warnings as errors" OFF)
set(RAVEL_SANITIZE "" CACHE STRING "What to pass to -fsanitize=, such as thread or address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 16 CACHE STRING "How many files a unity batch joins; 0 for all of a target")

find_package(Threads REQUIRED)
find_package(Boost 1.81 REQUIRED)
find_package(fmt REQUIRED)
include(cmake/targets.cmake)

add_subdirectory(semantics)
add_subdirectory(explorer)
add_subdirectory(checker)
add_subdirectory(cli)
add_subdirectory(packaging)

if(RAVEL_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
