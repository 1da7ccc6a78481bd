ravel_library(ravel_cml ravel_core)

file(GLOB library CONFIGURE_DEPENDS machine/library/*.sml)
foreach(file ${library})
  cmake_path(GET file STEM name)
  ravel_embed(ravel_cml ${name} ${file})
endforeach()
