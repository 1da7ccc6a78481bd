ravel_tests(core_tests ravel_core)
