find_package(PkgConfig REQUIRED)
pkg_check_modules(z3 REQUIRED IMPORTED_TARGET z3)

ravel_library(ravel_symbolic ravel_checker)
target_link_libraries(ravel_symbolic PRIVATE PkgConfig::z3)
# The time goes in Z3 and in the rules.
target_compile_options(ravel_symbolic PRIVATE $<$<CONFIG:Release>:-O1>)
