file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md
     ${PROJECT_SOURCE_DIR}/papers/*.md)
add_test(NAME docs COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check.sh $<TARGET_FILE:ravel> ${pages})
add_test(NAME docs_checker_can_fail COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check.sh $<TARGET_FILE:ravel>
                                            ${CMAKE_CURRENT_SOURCE_DIR}/wrong.md)
set_tests_properties(docs_checker_can_fail PROPERTIES PASS_REGULAR_EXPRESSION "3 of 3 commands")
