include(GNUInstallDirs)

add_executable(write_manuals main.cpp man_page.cpp completion.cpp)
target_link_libraries(write_manuals PRIVATE ravel_cli)
target_compile_definitions(write_manuals PRIVATE RAVEL_VERSION="${PROJECT_VERSION}")
target_compile_options(write_manuals PRIVATE -O0)
ravel_embed(write_manuals completion completion.bash)
add_custom_command(OUTPUT ravel.1 ravel.bash COMMAND write_manuals ravel.1 ravel.bash DEPENDS write_manuals)
add_custom_target(ravel_manuals ALL DEPENDS ravel.1 ravel.bash)

set(documents ${CMAKE_INSTALL_DATAROOTDIR}/doc/ravel)
install(TARGETS ravel)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/ravel.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/ravel.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME ravel)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/specs/ DESTINATION ${CMAKE_INSTALL_DATADIR}/ravel/examples)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/papers DESTINATION ${documents})
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${documents} OPTIONAL)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${documents} RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME ravel)
set(CPACK_PACKAGE_CONTACT "The Ravel authors")
set(CPACK_PACKAGE_DESCRIPTION "Ravel explores every schedule of a small concurrent program, and tells whether
any can deadlock, loop causally or break a property, with a trace in the
program's own source lines.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, graphviz, gtkwave")
include(CPack)
