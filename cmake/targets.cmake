# Each folder is one target, which links only what it may include.

add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # g++ 12 gives these falsely, inside std::string and boost::container::small_vector.
  add_compile_options(-Wno-restrict -Wno-stringop-overread -Wno-stringop-overflow -Wno-array-bounds
                      -Wno-maybe-uninitialized)
  if(CMAKE_UNITY_BUILD)
    # In a batch, one file's private names would seem to be a header's, or to be shadowed by the next file's.
    add_compile_options(-Wno-subobject-linkage -Wno-shadow -Wshadow=local)
  endif()
endif()
if(RAVEL_WERROR)
  add_compile_options(-Werror)
endif()
if(RAVEL_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1")
  add_compile_options(-fsanitize=${RAVEL_SANITIZE} -fno-sanitize-recover=all -g1)
  add_link_options(-fsanitize=${RAVEL_SANITIZE})
endif()

# ravel_library(NAME LIBRARY...): a library of every source in this folder and below.
function(ravel_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} PUBLIC ${ARGN})
endfunction()

# ravel_tests(NAME LIBRARY...): a GoogleTest program of every source in this folder.
function(ravel_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE ravel_test_support ${ARGN})
  # Tests spend their time in the libraries, and compile three times as fast unoptimised.
  target_compile_options(${name} PRIVATE -O0)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
endfunction()

# ravel_embed(TARGET NAME FILE): makes FILE's text the value of `#include "NAME.inc"`, a string literal.
function(ravel_embed target name file)
  cmake_path(ABSOLUTE_PATH file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} text)
  file(CONFIGURE OUTPUT embedded/${name}.inc CONTENT "R\"embedded(@text@)embedded\"\n" @ONLY)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
endfunction()

# Adds each folder below this one that has a CMakeLists.txt.
function(ravel_subdirectories)
  file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list ${lists})
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endfunction()
