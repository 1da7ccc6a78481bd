ravel_tests(cml_tests ravel_cml)
