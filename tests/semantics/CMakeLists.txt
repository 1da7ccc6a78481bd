ravel_subdirectories()
