add_test(NAME layers COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${PROJECT_SOURCE_DIR})
add_test(NAME layers_checker_can_fail COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/can_fail.sh)
