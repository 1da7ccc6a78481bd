file(GLOB sources CONFIGURE_DEPENDS *.cpp properties/*.cpp safety/*.cpp liveness/*.cpp hangs/*.cpp hunting/*.cpp)
add_library(ravel_checker STATIC ${sources})
target_link_libraries(ravel_checker PUBLIC ravel_explorer)

ravel_subdirectories()
