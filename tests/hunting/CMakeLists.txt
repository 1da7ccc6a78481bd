ravel_tests(hunting_tests esterel_test_support ravel_toolbus ravel_cml ravel_manifold)
target_sources(hunting_tests PRIVATE ../semantics/cml/random_programs.cpp)
