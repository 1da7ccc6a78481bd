ravel_library(ravel_regression ravel_equivalence ravel_files)
# The time of a test goes into the searches. Here a quick build is worth more.
target_compile_options(ravel_regression PRIVATE $<$<CONFIG:Release>:-O1>)
