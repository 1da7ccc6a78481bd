# Makes one HTML file of the page, without Node: the modules are joined into one, less their imports of each other.
# So their top-level names must differ, and only main.js may do anything as it loads.
file(GLOB modules CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.js)
file(GLOB sheets CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.css)
list(REMOVE_ITEM modules ${CMAKE_CURRENT_LIST_DIR}/main.js ${CMAKE_CURRENT_LIST_DIR}/types.js)
list(APPEND modules ${CMAKE_CURRENT_LIST_DIR}/main.js)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${modules} ${sheets})

set(script "")
foreach(module ${modules})
  file(READ ${module} text)
  string(REGEX REPLACE "\nimport [^;]*;" "" text "${text}")
  string(APPEND script "${text}")
endforeach()
set(style "")
foreach(sheet ${sheets})
  file(READ ${sheet} text)
  string(APPEND style "${text}")
endforeach()

configure_file(${CMAKE_CURRENT_LIST_DIR}/page.html.in page.html @ONLY)
ravel_embed(ravel_cli page ${CMAKE_CURRENT_BINARY_DIR}/page.html)
