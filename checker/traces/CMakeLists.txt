ravel_library(ravel_traces ravel_files)
# The time of a run goes into the rules. Here a quick build is worth more.
target_compile_options(ravel_traces PRIVATE $<$<CONFIG:Release>:-O1>)
