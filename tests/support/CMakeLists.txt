ravel_library(ravel_test_support ravel_core GTest::gtest_main rapidcheck)
target_compile_definitions(ravel_test_support PRIVATE RAVEL_PROJECT_ROOT="${PROJECT_SOURCE_DIR}")
