ravel_library(ravel_scan ravel_checker ravel_symbolic)
# The time goes in the searches.
target_compile_options(ravel_scan PRIVATE $<$<CONFIG:Release>:-O1>)
