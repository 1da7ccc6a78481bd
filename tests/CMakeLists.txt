find_package(GTest REQUIRED)
ravel_subdirectories()
