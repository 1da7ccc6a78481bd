# The tests of checker/symbolic use this too.
add_subdirectory(support)

ravel_tests(esterel_tests esterel_test_support)
