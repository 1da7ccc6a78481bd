ravel_library(ravel_toolbus ravel_core)
# The rules are many small functions that call each other: in batches they inline, and compile sooner.
set_target_properties(ravel_toolbus PROPERTIES UNITY_BUILD ON)
target_compile_options(ravel_toolbus PRIVATE
                       $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage -Wno-shadow -Wshadow=local>)
