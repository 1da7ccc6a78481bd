ravel_library(ravel_test_support ravel_checker GTest::gmock GTest::gtest_main rapidcheck)
target_compile_definitions(ravel_test_support PRIVATE RAVEL_PROJECT_ROOT="${PROJECT_SOURCE_DIR}")
target_compile_options(ravel_test_support PRIVATE -O1)
