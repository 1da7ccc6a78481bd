ravel_library(ravel_cml ravel_core)

# Each step of a thread runs through these. In a large batch the compiler stops inlining, which slows them by a third.
set_source_files_properties(machine/machine.cpp rules/concurrent.cpp rules/heap.cpp rules/matching.cpp syntax/names.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

file(GLOB library CONFIGURE_DEPENDS machine/library/*.sml)
foreach(file ${library})
  cmake_path(GET file STEM name)
  ravel_embed(ravel_cml ${name} ${file})
endforeach()
